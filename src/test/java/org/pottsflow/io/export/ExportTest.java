package org.pottsflow.io.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.FileNames;

class ExportTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void anExportWritesExactlyTheFilesThatItListed(Export export) throws IOException {
    for (Grid grid :
        export == Export.MESH ? List.of(Results.STACK) : List.of(Results.FLAT, Results.STACK)) {
      Path own = Files.createDirectory(folder.resolve("depth " + grid.depth()));
      Path target = own.resolve(export.defaultName("cells", Path.of("in.png"), grid));
      export.check(target, grid, Results.LABELS);
      assertThat(own).isEmptyDirectory();

      export.write(target, Results.on(Results.photo(grid, 8)));
      try (Stream<Path> written = Files.walk(own)) {
        assertThat(written.filter(Files::isRegularFile))
            .containsExactlyInAnyOrderElementsOf(export.files(target, grid, Results.LABELS));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aBadTargetIsRefusedBeforeThereIsAResult(Export export) throws IOException {
    Path lost =
        folder.resolve("absent").resolve(export.defaultName("a", Path.of("in.png"), Results.FLAT));
    assertThatThrownBy(() -> export.check(lost, Results.FLAT, Results.LABELS))
        .isInstanceOf(InputException.class)
        .hasMessage(lost + ": cannot be written: its folder does not exist");
    Path other = Files.createFile(folder.resolve("thesis.docx"));
    assertThatThrownBy(() -> export.check(other, Results.FLAT, Results.LABELS))
        .hasMessageContaining(export.isFolder() ? "not a folder" : "the name must end in");
  }

  @Test
  void aPictureTooLargeForItsFormatIsRefusedBeforeThereIsAResult() {
    Grid grid = new Grid(1024, 1024, 400, Spacing.PIXELS);
    assertThatThrownBy(() -> Export.SOFT.check(folder.resolve("u.tif"), grid, Results.LABELS))
        .hasMessageContaining("4 GB");
    Grid slide = new Grid(30_000, 25_000);
    assertThatThrownBy(() -> Export.OVERLAY.check(folder.resolve("a.png"), slide, Results.LABELS))
        .hasMessageContaining("too large for a PNG");
  }

  @Test
  void noMaskIsLeftWhenTheLastCannotBeWritten() throws IOException {
    Path last = Export.MASKS.files(folder, Results.FLAT, Results.LABELS).get(2);
    Files.createDirectory(last);
    ExportSource source = Results.on(Results.photo(Results.FLAT, 8));
    assertThatThrownBy(() -> Export.MASKS.write(folder, source)).hasMessageContaining("a folder");
    assertThat(AnyFiles.names(folder)).containsExactly(last.getFileName().toString());
  }

  @Test
  void anyLabelNameGivesItsOwnSafeFileName() {
    List<String> names =
        List.of("../a/b", "..\\A\\B", "", "CON", "-rf *", "Zellkern, groß", "x\0\n");
    assertThat(
            Label.numbered(names.size()).stream()
                .map(label -> FileNames.stemOf(label.withName(names.get(label.id() - 1)))))
        .containsExactly("1-a-b", "2-A-B", "3", "4-CON", "5-rf", "6-Zellkern-groß", "7-x");
    for (String lead : List.of("", "a", "ab", "abc")) {
      String stem = FileNames.stemOf(Label.of(1).withName(lead + "𠮷".repeat(300)));
      assertThat(stem).endsWith("𠮷");
      assertThat(stem.getBytes(UTF_8).length).isLessThan(110);
    }
  }

  @Test
  void aRenamedLabelIsExportedUnderItsNewName() {
    ExportSource source =
        Results.on(Results.photo(Results.FLAT, 8)).withLabels(List.of(new Label(2, "Sky", 0)));
    Export.MASKS.write(folder, source);
    assertThat(AnyFiles.names(folder)).contains("2-Sky.png", "7-Zellkern-groß.png");
  }
}
