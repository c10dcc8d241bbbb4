package io.shortlist.spark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The rules of docs/development.md on what may depend on what. */
class ArchitectureTest {
  private static JavaClasses product;

  @BeforeAll
  static void read() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    product =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("io.shortlist");
  }

  private static void forbid(String user, String... used) {
    noClasses()
        .that()
        .resideInAPackage(user)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(product);
  }

  @Test
  void coreKnowsNoEngine() {
    forbid("io.shortlist.core..", "org.apache..", "scala..", "com.fasterxml..");
  }

  @Test
  void modulesDependOneWay() {
    forbid("io.shortlist.core..", "io.shortlist.prep..", "io.shortlist.spark..");
    forbid("io.shortlist.prep..", "io.shortlist.spark..");
  }

  @Test
  void thePackagesOfTheJobsFormNoCycle() {
    slices().matching("io.shortlist.spark.(*)..").should().beFreeOfCycles().check(product);
  }

  @Test
  void thePackagesOfDataPrepUseOnlyEarlierSteps() {
    List<String> steps =
        List.of(
            "pack",
            "table",
            "option",
            "cluster",
            "files",
            "format",
            "columns",
            "scan",
            "parse",
            "items",
            "model",
            "store",
            "load",
            "generate");
    for (int step = 0; step + 1 < steps.size(); step++) {
      forbid(
          "io.shortlist.prep." + steps.get(step) + "..",
          steps.stream()
              .skip(step + 1)
              .map(later -> "io.shortlist.prep." + later + "..")
              .toArray(String[]::new));
    }
  }

  @Test
  void nothingUsesSparksInternals() {
    forbid(
        "io.shortlist..",
        "org.apache.spark.deploy..",
        "org.apache.spark.sql.catalyst..",
        "org.apache.spark.sql.execution..",
        "org.apache.spark.sql.internal..",
        "org.apache.spark.unsafe..");
  }

  @Test
  void nothingUsesLibrariesThatDifferBetweenSparkVersions() {
    forbid("io.shortlist..", "breeze..", "com.google.common..", "org.sparkproject..");
  }

  @Test
  void onlyTheCommandLineParsesOptions() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.shortlist.spark.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "io.shortlist.spark.cli..")
        .check(product);
  }

  @Test
  void onlyCoreSolvesLinearPrograms() {
    forbid("io.shortlist.spark..", "org.ojalgo..");
    forbid("io.shortlist.prep..", "org.ojalgo..");
  }
}
