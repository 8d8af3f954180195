package org.pottsflow.gui.panel;

import atlantafx.base.theme.Styles;
import java.util.Locale;
import java.util.function.Consumer;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.pottsflow.gui.command.Action;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.io.Samples;

/** The empty window: open a file, or try a sample. */
public final class Welcome extends VBox {
  private static final double CARD_WIDTH = 222;

  public Welcome(Action open, Action openFolder, Consumer<Samples> openSample) {
    ButtonBase choose = open.button();
    choose.setId("welcome-open");
    choose.setText("Open an image or project…");
    ButtonBase folder = openFolder.button();
    folder.setText("Open a folder…");
    HBox samples = Controls.row();
    for (Samples sample : Samples.values()) {
      samples.getChildren().add(card(sample, openSample));
    }
    getChildren()
        .addAll(
            Controls.styled(new Label("PottsFlow"), "headline"),
            new Label("Paint a few strokes, and the rest of the image follows."),
            Controls.row(Controls.styled(choose, Styles.ACCENT), folder),
            Controls.note("or drop a file anywhere in this window"),
            Controls.styled(new Label("Try a sample"), "section-title"),
            samples);
    getStyleClass().add("welcome");
  }

  private static Node card(Samples sample, Consumer<Samples> openSample) {
    ImageView thumbnail = new ImageView(new Image(sample.thumbnail().toExternalForm(), true));
    thumbnail.setFitWidth(CARD_WIDTH);
    thumbnail.setFitHeight(CARD_WIDTH * 2 / 3);
    Label title = Controls.styled(new Label(sample.title()), Styles.TEXT_BOLD);
    Label description = Controls.note(sample.description());
    description.setPrefSize(CARD_WIDTH, 36);
    description.setAlignment(Pos.TOP_LEFT);
    description.setMinHeight(36);
    Button card = new Button(sample.title(), new VBox(6, thumbnail, title, description));
    card.setId("sample-" + sample.name().toLowerCase(Locale.ROOT));
    card.setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
    card.setOnAction(event -> openSample.accept(sample));
    return Controls.styled(card, "sample");
  }
}
