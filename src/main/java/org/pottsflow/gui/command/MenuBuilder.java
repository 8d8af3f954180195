package org.pottsflow.gui.command;

import java.util.ArrayList;
import java.util.List;
import javafx.scene.control.Menu;
import javafx.scene.control.SeparatorMenuItem;

/** Builds menus, and collects their actions for the keyboard and for the list of keys. */
final class MenuBuilder {
  /** Stands for a line between items. */
  static final Action SEPARATOR = new Action("", () -> {});

  private final List<Action> actions = new ArrayList<>();

  Menu menu(String title, Action... items) {
    return add(new Menu(title), items);
  }

  Menu add(Menu menu, Action... items) {
    for (Action item : items) {
      menu.getItems().add(item == SEPARATOR ? new SeparatorMenuItem() : keyOnly(item).menuItem());
    }
    return menu;
  }

  /** An action that has a key but no menu item. */
  Action keyOnly(Action action) {
    actions.add(action);
    return action;
  }

  List<Action> actions() {
    return List.copyOf(actions);
  }
}
