package org.pottsflow.gui.command;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.GridPane;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.dialog.Messages;

/** The Help menu. The list of keys is made from the actions, so it is always current. */
final class HelpCommands {
  private static final int COLUMNS = 3;

  private HelpCommands() {}

  static Menu menu(MenuBuilder builder, Messages messages) {
    Messages.Answer close = Messages.Answer.cancel("Close", () -> {});
    return builder.menu(
        "_Help",
        new Action(
                "Keys and Mouse",
                () -> messages.show("Keys and mouse", keys(builder.actions()), close))
            .keys("F1"),
        new Action("About PottsFlow", () -> messages.show(title(), about(), close)));
  }

  private static Node keys(List<Action> actions) {
    Map<String, String> rows = new LinkedHashMap<>();
    actions.stream()
        .filter(action -> !action.name().isEmpty() && !action.keyText().isEmpty())
        .forEach(action -> rows.put(action.name(), action.keyText()));
    rows.put("Select a Label", "1 to 9");
    rows.put("Teach or Touch Up", "Q");
    rows.put("Paint the Background", "Right button");
    rows.put("Move the 3D Cursor", "Shift+click");
    rows.put("Zoom at the Mouse", "Wheel, pinch");
    rows.put("Pan with Any Tool", "Space+drag");
    rows.put("Pan with the Mouse", "Middle button");
    rows.put("Slices of a Stack", "Wheel");
    rows.put("Zoom in a Stack", KeyCombination.valueOf("Shortcut+'Wheel'").getDisplayText());
    GridPane table = Controls.styled(new GridPane(), "key-table");
    int height = (rows.size() + COLUMNS - 1) / COLUMNS;
    int index = 0;
    for (Map.Entry<String, String> row : rows.entrySet()) {
      table.add(new Label(row.getKey()), index / height * 2, index % height);
      table.add(
          Controls.styled(new Label(row.getValue()), "key"),
          index / height * 2 + 1,
          index % height);
      index++;
    }
    return table;
  }

  private static String title() {
    String version = HelpCommands.class.getPackage().getImplementationVersion();
    return version == null ? "PottsFlow" : "PottsFlow " + version;
  }

  private static Node about() {
    return Messages.paragraph(
        "Interactive image segmentation with the continuous max-flow Potts model, solved by a"
            + " generalized primal-dual scheme.");
  }
}
