package org.pottsflow.gui.tool;

import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Document;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.mark.Patch;
import org.pottsflow.segmentation.Segmentation;

/** Keeps the object under a click, or releases it if it is kept. */
final class KeepTool {
  private KeepTool() {}

  /** {@code at} is the clicked voxel's x, y and z. */
  static void toggle(Workspace workspace, int[] at) {
    Document document = workspace.document();
    Content content = document.get();
    Segmentation answer = workspace.solving().answer().getValue();
    if (content.marks().isKept(at[0], at[1], at[2])) {
      document.edit(
          "Release",
          now ->
              now.withMarks(
                  now.marks().withoutKept(one -> one.mask().contains(at[0], at[1], at[2]))));
    } else if (!workspace.isTeaching() || content.page().isFixed()) {
      int voxel = content.image().grid().index(at[0], at[1], at[2]);
      workspace
          .touchUps()
          .decide(
              "Keep",
              "Nothing was kept: click on an object",
              touchUp ->
                  touchUp
                      .objectAt(voxel)
                      .map(
                          mask ->
                              new Patch(
                                  touchUp.result().labels().idAt(voxel),
                                  mask,
                                  !touchUp.result().isNumbered(),
                                  true))
                      .stream()
                      .toList());
    } else if (answer == null) {
      workspace.notice().set("Nothing was kept: there is no finished result");
    } else if (answer.labels().idAt(content.image().grid().index(at[0], at[1], at[2]))
        == content.background()) {
      workspace.notice().set("Nothing was kept: click on an object");
    } else {
      workspace.inBackground(
          "",
          "Cannot keep the object",
          () -> content.marks().keeping(answer.labels(), content.background(), at[0], at[1], at[2]),
          marks -> {
            if (document.get().posesSameProblemAs(content)) {
              workspace.view().showSeeds().set(true);
              document.edit("Keep", now -> now.withMarks(marks));
            } else {
              workspace.notice().set("Nothing was kept: the result has changed");
            }
          });
    }
  }
}
