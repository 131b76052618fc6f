package ngk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

  /** The way that data go. A package may use only those before it. */
  private static final List<String> ORDER =
      Stream.concat(
              Stream.of(
                      "parallel",
                      "linalg",
                      "data",
                      "family",
                      "noise",
                      "kernel",
                      "inference",
                      "garrote",
                      "inclusion",
                      "screen",
                      "problem",
                      "terms",
                      "propose",
                      "search",
                      "model",
                      "summary",
                      "lasso",
                      "cosso",
                      "study",
                      "resample",
                      "simulate",
                      "io",
                      "input",
                      "options",
                      "result",
                      "report",
                      "plot",
                      "calls")
                  .map(name -> "ngk.internal." + name),
              Stream.of("ngk", "ngk.bridge", "ngk.polyglot", "ngk.build"))
          .toList();

  private static List<String> backwardUses(List<String> order) {
    return CLASSES.stream()
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .filter(
            use ->
                order.indexOf(use.getTargetClass().getPackageName())
                    > order.indexOf(use.getOriginClass().getPackageName()))
        .map(Dependency::getDescription)
        .toList();
  }

  @Test
  void aPackageUsesOnlyThoseBeforeIt() {
    CLASSES.forEach(
        type ->
            assertTrue(
                ORDER.contains(type.getPackageName()), type.getPackageName() + " has no place."));
    assertEquals(List.of(), backwardUses(ORDER));
  }

  @Test
  void aWrongOrderIsNoticed() {
    List<String> swapped = new ArrayList<>(ORDER);
    Collections.swap(swapped, 0, 1);
    assertNotEquals(List.of(), backwardUses(swapped));
  }

  @Test
  void theFacadeHoldsOnlyPublicTypes() {
    ArchRuleDefinition.classes()
        .that()
        .resideInAPackage("ngk")
        .and()
        .areTopLevelClasses()
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .bePublic()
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
