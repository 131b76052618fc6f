package ngk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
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

  /** The packages in the order in which data flow. A package may use only those before it. */
  private static final List<String> ORDER =
      Stream.concat(
              Stream.of(
                      "numerics.parallel",
                      "numerics.linalg",
                      "numerics.neighbours",
                      "data.table",
                      "data.sampling",
                      "data.cleaning",
                      "model.family",
                      "model.dependence",
                      "model.kernel",
                      "model.inference",
                      "model.local",
                      "model.noise",
                      "selection.garrote",
                      "selection.inclusion",
                      "selection.screen",
                      "selection.problem",
                      "selection.terms",
                      "selection.propose",
                      "selection.search",
                      "fit.posterior",
                      "fit.estimation",
                      "fit.diagnostics",
                      "fit.estimand",
                      "fit.correction",
                      "fit.summary",
                      "fit.method",
                      "studies.lasso",
                      "studies.cosso",
                      "studies.study",
                      "studies.resample",
                      "studies.simulate",
                      "studies.validate",
                      "frontend.io",
                      "frontend.input",
                      "frontend.options",
                      "frontend.result",
                      "frontend.arguments",
                      "frontend.report",
                      "frontend.plot",
                      "frontend.calls")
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
    CLASSES.stream()
        .filter(type -> !type.getSimpleName().equals("package-info"))
        .map(JavaClass::getPackageName)
        .forEach(name -> assertTrue(ORDER.contains(name), name + " has no place."));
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
