package ngk;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

  @Test
  void packagesHaveNoCycle() {
    SlicesRuleDefinition.slices().matching("(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void internalsKnowNothingOfTheFacade() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAPackage("ngk.internal..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("ngk", "ngk.bridge", "ngk.polyglot")
        .check(CLASSES);
  }

  @Test
  void onlyThePluginNeedsGraalVm() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage("ngk.polyglot")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.graalvm..")
        .check(CLASSES);
  }
}
