package org.pottsflow;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of(
          "primaldual",
          "parallel",
          "image",
          "potts",
          "cost",
          "segmentation",
          "io",
          "reproduce",
          "gui",
          "cli");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("test-classes"))
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_JARS)
          .importPackages("org.pottsflow");

  @Test
  void aPackageUsesOnlyEarlierOnes() {
    for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(layer, layer + 1))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(layer + 1, LAYERS.size()))
          .check(CLASSES);
    }
  }

  @Test
  void onlyTheWindowUsesJavaFx() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.pottsflow.gui..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("javafx..")
        .check(CLASSES);
  }

  @Test
  void theSolversUseNoLibrary() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(0, LAYERS.indexOf("cost")))
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages(
            "org.pottsflow..", "java..", "jdk.incubator.vector..", "org.jspecify..")
        .check(CLASSES);
  }

  private static String[] packages(int from, int to) {
    return LAYERS.subList(from, to).stream()
        .map(name -> "org.pottsflow." + name + "..")
        .toArray(String[]::new);
  }
}
