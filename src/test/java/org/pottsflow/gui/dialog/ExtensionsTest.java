package org.pottsflow.gui.dialog;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtensionsTest {
  private static final List<FileDialogs.FileType> TYPES =
      Stream.of("tif", "nii.gz", "nii", "nrrd")
          .map(end -> new FileDialogs.FileType(end, end))
          .toList();

  @ParameterizedTest
  @CsvSource({
    "left, 1, left.nii.gz",
    "left.gz, 0, left.nii.gz",
    "left.GZ, 1, left.nii.gz",
    "left., 3, left.nrrd",
    "left.v2, 1, left.v2.nii.gz",
    "left.nii, 1, left.nii",
    "left.NII.GZ, 0, left.NII.GZ",
    "left.tif, 1, left.tif"
  })
  void aNameEndsInOneWholeExtension(String typed, int selected, String wanted) {
    assertThat(Extensions.completed(Path.of(typed), TYPES, TYPES.get(selected)))
        .hasToString(wanted);
  }

  @Test
  void aSuggestionSelectsItsOwnType() {
    assertThat(Extensions.typeOf(Path.of("scan-labels.nii.gz"), TYPES)).isEqualTo(1);
  }
}
