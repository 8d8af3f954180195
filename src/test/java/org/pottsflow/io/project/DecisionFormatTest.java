package org.pottsflow.io.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pottsflow.image.Box;
import org.pottsflow.mark.Decisions;
import org.pottsflow.mark.FixedResult;
import org.pottsflow.mark.Mask;
import org.pottsflow.mark.Patch;
import org.pottsflow.mark.Seeds;
import org.pottsflow.work.Page;

class DecisionFormatTest {
  @ParameterizedTest
  @EnumSource(FixedResult.Parts.class)
  void eachImagesDecisionsComeBackAsSaved(FixedResult.Parts parts, @TempDir Path folder)
      throws IOException {
    Mask corner = Mask.of(new Box(9, 4, 0, 3, 3, 1), (x, y, z) -> x - y != 5);
    List<Patch> patches =
        List.of(
            Patch.exact(5, corner),
            new Patch(300, corner, true, false),
            new Patch(2, corner, false, true));
    FixedResult fixed =
        FixedResult.of(
            Projects.GRID, parts, i -> i % 5 < 2 ? 300 : 2, i -> i % 5 < 2 ? 70_000 + i : 0);
    Decisions done = Decisions.of(fixed).plus(patches.subList(0, 1)).withDone(true);
    Project plain = Projects.on(Projects.picture(folder.resolve("a.png")));
    Page other =
        new Page(Projects.picture(folder.resolve("b.png")), Seeds.empty(Projects.GRID))
            .withDecisions(done);
    Path file = folder.resolve("p.pottsflow");

    ProjectFiles.write(
        Project.on(
            plain.page().withDecisions(Decisions.NONE.plus(patches)),
            plain.recipe().withPages(plain.recipe().pages().with(other)),
            Set.of()),
        file);

    Project opened = ProjectFiles.read(file);
    assertThat(opened.page().decisions()).isEqualTo(Decisions.NONE.plus(patches));
    assertThat(opened.others())
        .singleElement()
        .extracting(Page::decisions)
        .usingRecursiveComparison()
        .isEqualTo(done);
  }
}
