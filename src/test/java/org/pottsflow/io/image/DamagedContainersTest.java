package org.pottsflow.io.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.pottsflow.image.InputException;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.NeedsPosix;

/**
 * Zarr stores, slides and images in several files that are damaged, too large, or name other files.
 */
class DamagedContainersTest {
  private static final List<String> ODD_VALUES =
      List.of("null", "[]", "{}", "0", "-1", "3", "1e11", "2147483647", "\"x\"", "[[1]]");

  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "containers.csv", numLinesToSkip = 1)
  void aMutatedOneIsReadOrCleanlyRefused(String name, int series) throws IOException {
    Path image = Containers.unpack(name, folder);
    List<Path> files;
    try (Stream<Path> all = Files.walk(folder)) {
      files = all.filter(Files::isRegularFile).sorted().toList();
    }
    Random random = new Random(name.hashCode());
    for (int round = 0; round < 4 * RefusalsTest.MUTATIONS; round++) {
      Path file = files.get(random.nextInt(files.size()));
      byte[] original = Files.readAllBytes(file);
      Files.write(file, mutant(original, random));
      try {
        ImageSource source =
            ImageSource.open(image, ImageChoice.of(Selection.USUAL.withSeries(series)));
        // A changed size may be valid, and only slow.
        if (source.grid().voxels() * source.header().channels() < 100_000) {
          source.read();
          source.overview(10, 0);
        }
      } catch (InputException e) {
        assertThat(e.getMessage())
            .startsWith(folder.toString())
            .hasLineCount(1)
            .doesNotContain("Exception");
      }
      Files.write(file, original);
    }
  }

  /** In JSON, one value is replaced. Other files are cut short or get other bytes. */
  private static byte[] mutant(byte[] original, Random random) {
    String text = new String(original, ISO_8859_1);
    List<MatchResult> values =
        Pattern.compile("\\[[\\d.,\\s]*]|\"[^\"]*\"|[\\d.]+").matcher(text).results().toList();
    if (text.startsWith("{") && !values.isEmpty()) {
      MatchResult value = values.get(random.nextInt(values.size()));
      return (text.substring(0, value.start())
              + ODD_VALUES.get(random.nextInt(ODD_VALUES.size()))
              + text.substring(value.end()))
          .getBytes(ISO_8859_1);
    }
    return random.nextInt(5) == 0
        ? Arrays.copyOf(original, random.nextInt(original.length))
        : RefusalsTest.mutant(original, random);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      second.ome.zarr | second.ome.zarr/.zattrs   | "path": "0"  | "path": "../other.zarr" | within its folder
      second.ome.zarr | second.ome.zarr/.zattrs   | "path": "0"  | "path": "/other.zarr"   | within its folder
      plate.ome.zarr  | plate.ome.zarr/zarr.json  | "A/2"        | "A/../../other.zarr"    | within its folder
      parts/c0.ome.tif| parts/c0.ome.tif          | "c1.ome.tif" | "../c11.tif"            | within its folder
      parts/c0.ome.tif| parts/c0.ome.tif          | "c1.ome.tif" | "c2.ome.tif"            | no such file
      fortran.zarr    | fortran.zarr/.zarray      | 18,          | 4000000000,             | too large
      fortran.zarr    | fortran.zarr/.zarray      | 10,          | 100000000,              | too large
      fortran.zarr    | fortran.zarr/.zarray      | 10,          | 9,                      | chunk
      fortran.zarr    | fortran.zarr/.zarray      | "lz4"        | "lzma"                  | codec 'lzma'
      """)
  void changedMetadataAreRefusedWithTheirCause(
      String name, String changed, String before, String after, String cause) throws IOException {
    Path image = Containers.unpack(name, folder);
    Path file = folder.resolve(changed);
    Files.writeString(file, Files.readString(file, ISO_8859_1).replace(before, after), ISO_8859_1);
    assertThatThrownBy(() -> AnyFiles.read(image))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  @NeedsPosix
  void aLinkDoesNotLeadOutOfAStoreEither() throws IOException {
    Path store = Containers.unpack("second.ome.zarr", folder);
    Files.createSymbolicLink(
        store.resolve("0"), Files.move(store.resolve("0"), folder.resolve("outside")));
    assertThatThrownBy(() -> AnyFiles.read(store)).hasMessageContaining("within its folder");
  }

  @Test
  void aSlideThatPromisesTooManyTilesIsRefusedFromItsHeader() throws IOException {
    Path file = Containers.unpack("slide.dcm", folder);
    Files.writeString(
        file,
        Files.readString(file, ISO_8859_1).replace("UL\4\0\23\0\0\0", "UL\4\0\0\0\0\40"),
        ISO_8859_1);
    assertThatThrownBy(() -> AnyFiles.header(file)).hasMessageContaining("too large");
  }

  @Test
  void slicesOfAnotherSizeMakeNoStack() throws IOException {
    Path slices = Containers.unpack("slices", folder);
    Files.copy(Patterns.fixture("rgb.tif"), slices.resolve("z12.tif"));
    assertThatThrownBy(() -> AnyFiles.read(slices))
        .hasMessageContaining("z12.tif")
        .hasMessageContaining("no stack");
  }
}
