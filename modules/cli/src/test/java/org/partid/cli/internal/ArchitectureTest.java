package org.partid.cli.internal;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.partid.moments.internal.language.Generator;
import org.partid.moments.internal.language.StudyFile;

/** The dependency rules of docs/architecture.md. This module's class path holds every other's. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/solver/testkit/"))
          .importPackages("org.partid");

  @Test
  void dataFlowsOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("solver-api")
        .definedBy("org.partid.solver..")
        .layer("back ends")
        .definedBy("org.partid.backend..")
        .layer("data")
        .definedBy("org.partid.data..")
        .layer("moments")
        .definedBy("org.partid.moments..", "org.partid.method..")
        .layer("projection")
        .definedBy("org.partid.projection..")
        .layer("conditional")
        .definedBy("org.partid.conditional..")
        .layer("semi-infinite")
        .definedBy("org.partid.semiinfinite..")
        .layer("simulated")
        .definedBy("org.partid.simulated..")
        .layer("studies")
        .definedBy("org.partid.studies..")
        .layer("cli")
        .definedBy("org.partid.cli..")
        .whereLayer("data")
        .mayNotAccessAnyLayer()
        .whereLayer("back ends")
        .mayOnlyAccessLayers("solver-api")
        .whereLayer("moments")
        .mayOnlyAccessLayers("data", "solver-api")
        .whereLayer("projection")
        .mayOnlyAccessLayers("moments", "solver-api")
        .whereLayer("conditional")
        .mayOnlyAccessLayers("moments", "solver-api")
        .whereLayer("semi-infinite")
        .mayOnlyAccessLayers("data", "moments", "solver-api")
        .whereLayer("simulated")
        .mayOnlyAccessLayers("moments", "solver-api")
        .whereLayer("studies")
        .mayOnlyAccessLayers("data", "moments", "solver-api")
        .whereLayer("cli")
        .mayOnlyAccessLayers("data", "moments", "solver-api", "semi-infinite", "studies")
        .check(PRODUCT);
  }

  @Test
  void theSolverApiHasNoDependencies() {
    classes()
        .that()
        .resideInAPackage("org.partid.solver..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("org.partid.solver..", "java..", "org.jspecify..")
        .check(PRODUCT);
  }

  @Test
  void backEndsDoNotSeeEachOther() {
    slices().matching("org.partid.backend.(*)..").should().notDependOnEachOther().check(PRODUCT);
  }

  @Test
  void theCompilersInsidesStayInItsModule() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.partid.moments..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "org.partid.moments.internal.graph", "org.partid.moments.internal.language")
                .and(not(belongToAnyOf(StudyFile.class, Generator.class))))
        .check(PRODUCT);
  }

  @Test
  void onlyTheCommandLinePrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.partid.cli..")
        .should(ACCESS_STANDARD_STREAMS)
        .check(PRODUCT);
  }

  @Test
  void everyPackageIsNullMarked() {
    noClasses()
        .that(
            describe(
                "are in an unmarked package",
                (JavaClass c) ->
                    !c.getPackage().isAnnotatedWith("org.jspecify.annotations.NullMarked")))
        .should()
        .resideInAPackage("org.partid..")
        .allowEmptyShould(true)
        .check(PRODUCT);
  }
}
