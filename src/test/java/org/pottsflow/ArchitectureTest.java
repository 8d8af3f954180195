package org.pottsflow;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.segmentation.CostSources;

class ArchitectureTest {
  /** A package belongs to the last entry that it equals or lies within. */
  private static final List<String> LAYERS =
      List.of(
          "primaldual",
          "parallel",
          "notice",
          "image",
          "potts",
          "filter",
          "learned",
          "mark",
          "cost",
          "segmentation",
          "render",
          "io",
          "io.image",
          "io.roi",
          "io.seeds",
          "io.export",
          "work",
          "io.project",
          "tiled",
          "run",
          "batch",
          "imagej",
          "plugin",
          "report",
          "reproduce",
          "gui",
          "cli");

  private static final String ROOT = "org.pottsflow";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("test-classes"))
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_JARS)
          .importPackages(ROOT);

  @Test
  void aPackageUsesOnlyEarlierOnes() {
    for (JavaClass user : CLASSES) {
      assertThat(user.getDirectDependenciesFromSelf())
          .filteredOn(use -> use.getTargetClass().getPackageName().startsWith(ROOT))
          .filteredOn(use -> layerOf(use.getTargetClass()) > layerOf(user))
          .isEmpty();
    }
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching(ROOT + ".(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void everySeedModelIsOfferedAndEverySourceCanBeReadBack() throws ReflectiveOperationException {
    for (JavaClass type : CLASSES.get(CostSource.class).getAllSubclasses()) {
      if (type.isAssignableTo(SeedModel.class) && !type.isInterface()) {
        assertThat(CostSources.MODELS).hasAtLeastOneElementOfType(type.reflect());
      } else {
        assertThat(CostSources.keys()).contains((String) type.reflect().getField("KEY").get(null));
      }
    }
  }

  @Test
  void onlyTheWindowUsesJavaFx() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + ".gui..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("javafx..")
        .check(CLASSES);
  }

  @Test
  void theSolversAndTheCostModelsUseNoLibrary() {
    noClasses()
        .that()
        .resideInAnyPackage(
            LAYERS.subList(0, LAYERS.indexOf("segmentation")).stream()
                .map(name -> ROOT + "." + name + "..")
                .toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages(ROOT + "..", "java..", "jdk.incubator.vector..", "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandsNameFlags() throws IOException {
    Pattern flag = Pattern.compile("\"[^\"\\n]*--[a-z]");
    for (Path file : sources("src/main/java")) {
      if (!file.startsWith("src/main/java/org/pottsflow/cli") && !file.endsWith("VectorApi.java")) {
        assertThat(Files.readString(file)).as("%s", file).doesNotContainPattern(flag);
      }
    }
  }

  @Test
  void noPackageHasMoreThanThirtyFiles() throws IOException {
    // The vector kernel's source folder is part of the same package.
    assertThat(
            sources("src/main").stream()
                .collect(groupingBy(file -> file.subpath(3, file.getNameCount() - 1), counting())))
        .isNotEmpty()
        .allSatisfy((folder, files) -> assertThat(files).as("%s", folder).isLessThanOrEqualTo(30));
  }

  @Test
  void noTwoFilesShareAName() throws IOException {
    assertThat(sources("src").stream().map(file -> file.getFileName().toString()))
        .filteredOn(name -> !name.equals("package-info.java"))
        .isNotEmpty()
        .doesNotHaveDuplicates();
  }

  private static List<Path> sources(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(folder))) {
      return files.filter(file -> file.toString().endsWith(".java")).toList();
    }
  }

  /** The Java API, in the root package, lies above every layer. */
  private static int layerOf(JavaClass type) {
    if (type.getPackageName().equals(ROOT)) {
      return LAYERS.size();
    }
    for (int layer = LAYERS.size() - 1; layer >= 0; layer--) {
      if ((type.getPackageName() + ".").startsWith(ROOT + "." + LAYERS.get(layer) + ".")) {
        return layer;
      }
    }
    throw new AssertionError(type.getPackageName() + " is in no layer");
  }
}
