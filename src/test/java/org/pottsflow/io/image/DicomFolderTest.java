package org.pottsflow.io.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Placement;
import org.pottsflow.image.Refusal;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.notice.Remedy;

class DicomFolderTest {
  @TempDir Path folder;
  private int files;

  private Path add(String series, int instance, double x, int value) throws IOException {
    return Files.write(folder.resolve("IM" + files++), DicomFile.slice(series, instance, x, value));
  }

  private static List<Float> slices(Image image) {
    return IntStream.range(0, image.grid().depth())
        .mapToObj(z -> image.channel(0)[image.grid().index(0, 0, z)])
        .toList();
  }

  @Test
  void slicesAreOrderedAlongTheirNormalWhateverTheirNamesAndNumbers() throws IOException {
    add("1.1", 1, 2, 20);
    add("1.1", 3, 4, 40);
    add("1.1", 2, 0, 0);
    Files.writeString(folder.resolve("notes.txt"), "not a slice");
    Image image = AnyFiles.read(folder);

    // The normal is y × −z = −x in DICOM's axes, which is the patient's right.
    assertThat(slices(image)).containsExactly(40f, 20f, 0f);
    assertThat(image.grid().spacing()).isEqualTo(new Spacing(0.25, 0.5, 2, "mm"));
    Placement placement = image.metadata().placement();
    assertThat(placement.origin()).isEqualTo(new Vector3(-4, 5, 7));
    assertThat(placement.step(0).minus(new Vector3(0, -0.25, 0)).length()).isZero();
    assertThat(placement.step(2).minus(new Vector3(2, 0, 0)).length()).isZero();
    assertThat(AnyFiles.header(folder).warnings()).isEmpty();
  }

  @Test
  void severalSeriesAreListedAndChosenByNumber() throws IOException {
    for (int z = 0; z < 5; z++) {
      add(z < 2 ? "1.2" : "1.1", z, -z, z);
    }
    assertThatThrownBy(() -> AnyFiles.read(folder))
        .hasMessageContainingAll("1 = MR (3 x 2, 3 files), 2 = MR (3 x 2, 2 files)")
        .satisfies(
            failure ->
                assertThat(Refusal.noticeOf((InputException) failure).remedy())
                    .isEqualTo(Remedy.CHOOSE_SERIES));
    assertThat(slices(AnyFiles.read(folder, ImageChoice.of(Selection.USUAL.withSeries(2)))))
        .containsExactly(0f, 1f);
  }

  @Test
  void repeatedPositionsAreTimePointsAndOneDuplicateIsRefused() throws IOException {
    for (int k = 3; k >= 0; k--) {
      add("1.1", k, -(k % 2), k);
    }
    assertThat(slices(AnyFiles.read(folder, 1))).containsExactly(2f, 3f);
    add("1.1", 9, 0, 9);
    assertThatThrownBy(() -> AnyFiles.read(folder)).hasMessageContaining("same position");
  }

  @Test
  void aMissingSliceIsAWarningAndADamagedOneARefusal() throws IOException {
    add("1.1", 1, 0, 1);
    add("1.1", 2, 1, 2);
    Path last = add("1.1", 4, 3, 4);
    assertThat(AnyFiles.header(folder).warnings())
        .singleElement()
        .asString()
        .contains("not evenly spaced");
    byte[] whole = Files.readAllBytes(last);
    for (int length : new Random(1).ints(20, 140, whole.length).toArray()) {
      Files.write(last, Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> AnyFiles.read(folder))
          .as("cut to %d bytes", length)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("IM2");
    }
  }
}
