package org.pottsflow.gui.command;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.event.ActionEvent;
import javafx.event.EventHandler;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCharacterCombination;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;

/** One command. Its menu items, buttons and keys all follow it. */
public final class Action {
  private final String name;
  private final Runnable handler;
  private final StringProperty text;
  private final BooleanProperty disabled = new SimpleBooleanProperty();
  private final List<KeyCombination> keys = new ArrayList<>();
  private @Nullable Ikon icon;
  private @Nullable ObservableValue<Boolean> selected;

  public Action(String name, Runnable handler) {
    this.name = name;
    this.handler = handler;
    this.text = new SimpleStringProperty(name);
  }

  /** An action that switches {@code value} on and off. */
  public static Action toggle(String name, BooleanProperty value) {
    return new Action(name, () -> value.set(!value.get())).selectedWhen(value);
  }

  /** An action that gives {@code property} one of its values. */
  public static <T> Action choice(String name, ObjectProperty<T> property, T value) {
    return new Action(name, () -> property.set(value)).selectedWhen(property.isEqualTo(value));
  }

  public Action icon(Ikon value) {
    icon = value;
    return this;
  }

  /** Keys as {@link KeyCombination#valueOf} reads them. Menus show the first. */
  public Action keys(String... combinations) {
    Arrays.stream(combinations).map(KeyCombination::valueOf).forEach(keys::add);
    return this;
  }

  public Action enabledWhen(BooleanExpression condition) {
    disabled.bind(condition.not());
    return this;
  }

  public Action selectedWhen(ObservableValue<Boolean> condition) {
    selected = condition;
    return this;
  }

  /** Lets menus show a text that changes, such as "Undo Stroke". */
  public Action titled(ObservableValue<String> value) {
    text.bind(value);
    return this;
  }

  public String name() {
    return name.replace("…", "");
  }

  /** The first key as the platform writes it, or the empty string. */
  public String keyText() {
    return keys.isEmpty() ? "" : keys.get(0).getDisplayText();
  }

  public void run() {
    if (!disabled.get()) {
      handler.run();
    }
  }

  public MenuItem menuItem() {
    MenuItem item;
    if (selected == null) {
      item = new MenuItem();
      item.setOnAction(event -> run());
    } else {
      CheckMenuItem check = new CheckMenuItem();
      check.setOnAction(follow(selected, check.selectedProperty()));
      item = check;
    }
    item.setMnemonicParsing(false);
    item.textProperty().bind(text);
    item.disableProperty().bind(disabled);
    keys.stream().findFirst().ifPresent(item::setAccelerator);
    return item;
  }

  /** A button with the icon alone. Its id is the action's name, as in "zoom-in". */
  public ButtonBase iconButton() {
    ButtonBase button = button();
    button.setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
    button.getStyleClass().addAll(Styles.BUTTON_ICON, Styles.FLAT);
    return button;
  }

  /** A button with the name, and the icon where there is one. */
  public ButtonBase button() {
    ButtonBase button;
    if (selected == null) {
      button = new Button();
      button.setOnAction(event -> run());
    } else {
      ToggleButton toggle = new ToggleButton();
      toggle.setOnAction(follow(selected, toggle.selectedProperty()));
      button = toggle;
    }
    button.setId(name().toLowerCase(Locale.ROOT).replace(' ', '-'));
    button.setMnemonicParsing(false);
    button.setText(name);
    button.setGraphic(icon == null ? null : new FontIcon(icon));
    button.setTooltip(new Tooltip(keys.isEmpty() ? name() : name() + " (" + keyText() + ")"));
    button.disableProperty().bind(disabled);
    return button;
  }

  boolean isEnabled() {
    return !disabled.get();
  }

  /** A character matches by its text, because many layouts need AltGr to type "[". */
  boolean matches(KeyEvent event) {
    String character = event.getText().isEmpty() ? event.getCode().getChar() : event.getText();
    return keys.stream()
        .anyMatch(
            key ->
                key instanceof KeyCharacterCombination typed
                    ? typed.getCharacter().equals(character)
                    : key.match(event));
  }

  /** A click flips a control's mark by itself, so the handler puts the true state back. */
  private EventHandler<ActionEvent> follow(ObservableValue<Boolean> state, BooleanProperty mark) {
    state.subscribe(mark::set);
    return event -> {
      run();
      mark.set(state.getValue());
    };
  }
}
