package org.pottsflow.io.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.AnyFiles;

class DicomTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {DicomFile.IMPLICIT, DicomFile.EXPLICIT, DicomFile.BIG_ENDIAN})
  void storedBitsAreSignedAndRescaled(String syntax) throws IOException {
    Image image =
        AnyFiles.read(
            scan(
                syntax,
                file -> {
                  file.text(0x00281052, "DS", "-1024");
                  file.text(0x00281053, "DS", "2");
                }));
    assertThat(image.grid()).isEqualTo(new Grid(3, 1, 2, new Spacing(0.25, 0.5, 2.5, "mm")));
    assertThat(image.channel(0)).containsExactly(-1024, -1022, -1026, -5120, 3070, -1014);
  }

  @Test
  void anEnhancedFileHasAPlaceAndAScaleForEachSlice() throws IOException {
    Image image =
        AnyFiles.read(
            scan(
                DicomFile.IMPLICIT,
                file ->
                    file.sequence(
                        0x52009230, List.of(slice("0\\0\\0", "1"), slice("0\\3\\4", "10")))));
    assertThat(image.grid().spacing().z()).isEqualTo(5);
    assertThat(image.channel(0)).containsExactly(0, 1, -1, -20480, 20470, 50);
  }

  @Test
  void framesAtOnePlaceAreNoVolume() throws IOException {
    Path file =
        scan(
            DicomFile.EXPLICIT,
            more ->
                more.sequence(0x52009230, List.of(slice("1\\1\\1", "1"), slice("1\\1\\1", "1"))));
    assertThatThrownBy(() -> AnyFiles.read(file)).hasMessageContaining("evenly spaced");
  }

  @Test
  void aCineLoopIsATimeSeries() throws IOException {
    Path file = scan(DicomFile.EXPLICIT, more -> more.text(0x00181063, "DS", "40"));
    assertThat(AnyFiles.header(file).frames()).isEqualTo(2);
    assertThat(AnyFiles.read(file, 1).channel(0)).containsExactly(-2048, 2047, 5);
  }

  @Test
  void compressedPixelsAreRefused() throws IOException {
    Path file = scan("1.2.840.10008.1.2.4.80", more -> {});
    assertThatThrownBy(() -> AnyFiles.read(file)).hasMessageContaining("compressed DICOM");
  }

  private static Consumer<DicomFile> slice(String position, String slope) {
    return group -> {
      group.sequence(0x00209113, item -> item.text(0x00200032, "DS", position));
      group.sequence(0x00289145, item -> item.text(0x00281053, "DS", slope));
    };
  }

  private Path scan(String syntax, Consumer<DicomFile> more) throws IOException {
    return Files.write(folder.resolve("IM0001"), DicomFile.scan(syntax, more).bytes());
  }
}
