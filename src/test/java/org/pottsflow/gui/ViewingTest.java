package org.pottsflow.gui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.stream.IntStream;
import javafx.event.Event;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.input.ZoomEvent;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.pottsflow.image.Label;

class ViewingTest extends WindowFixture {
  @Test
  void theBrushLandsUnderTheCursorWhileZoomedAndPanned() throws IOException {
    BufferedImage picture = ImageIO.read(openThreeRegions().toFile());
    Point2D cursor = onScreen(70, 50);
    Point2D neighbour = onScreen(80, 50);
    hover(cursor);
    wheel(6);
    assertThat(onScreen(70, 50).distance(cursor)).as("the zoom is at the cursor").isLessThan(4);
    assertThat(onScreen(80, 50).distance(cursor)).isGreaterThan(2.5 * neighbour.distance(cursor));
    Point2D zoomed = onScreen(70, 50);

    drag(MouseButton.MIDDLE, cursor, cursor.add(40, 10));
    robot.press(KeyCode.SPACE);
    drag(MouseButton.PRIMARY, cursor, cursor.add(20, 30));
    robot.release(KeyCode.SPACE);
    assertThat(content().seeds().usedCount()).as("panning paints nothing").isZero();
    enter("#brush-size", "1");
    drag(MouseButton.PRIMARY, zoomed.add(60, 40), zoomed.add(60, 40));

    assertThat(content().seeds().toMap(content().labels()).counts()).containsExactly(1, 0);
    assertThat(content().seeds().slotAt(70, 50, 0)).isEqualTo(1);
    assertThat(text("#pointer")).startsWith("x 70, y 50");
    hover(cursor);
    awaitColor(70, 50, rgb -> rgb == Label.of(1).rgb());
    awaitColor(73, 52, rgb -> rgb == (picture.getRGB(73, 52) & 0xFFFFFF));
  }

  @Test
  void aPinchZoomsAboutTheFingers() throws IOException {
    openThreeRegions();
    Point2D fingers = onScreen(70, 50);
    double span = onScreen(170, 50).distance(fingers);

    Fx.run(
        () -> {
          Point2D at = pane().localToScene(pane().screenToLocal(fingers));
          Event.fireEvent(
              pane(),
              new ZoomEvent(
                  ZoomEvent.ZOOM,
                  at.getX(),
                  at.getY(),
                  0,
                  0,
                  false,
                  false,
                  false,
                  false,
                  false,
                  false,
                  1.5,
                  1.5,
                  null));
        });

    assertThat(onScreen(70, 50).distance(fingers)).isLessThan(2);
    assertThat(onScreen(170, 50).distance(fingers)).isCloseTo(1.5 * span, within(3.0));
  }

  @Test
  void atTwiceTheDensityActualSizeIsOneScreenPixelAndTheBrushStillLands() throws IOException {
    openThreeRegions();
    String fitted = text("#zoom");
    keys(KeyCode.SHORTCUT, KeyCode.DIGIT1);
    assertThat(text("#zoom")).isEqualTo("100%");
    assertThat(onScreen(200, 0).getX() - onScreen(0, 0).getX()).isEqualTo(200);
    keys(KeyCode.F);
    assertThat(text("#zoom")).isEqualTo(fitted);

    Fx.run(() -> stage.setRenderScaleX(2));
    keys(KeyCode.SHORTCUT, KeyCode.DIGIT1);
    assertThat(onScreen(200, 0).getX() - onScreen(0, 0).getX()).isEqualTo(100);
    keys(KeyCode.F);
    stroke(200, 30, 200, 30);
    awaitColor(200, 30, rgb -> rgb == Label.of(1).rgb());
  }

  @Test
  void contrastStartsAutomaticAndFollowsLevelsAndChannels() {
    open(
        TestImages.stack(
            folder.resolve("two.tif"), 2, 1, 1, (x, y, c) -> (c == 0 ? x : y) < 100 ? 500 : 900));
    awaitColor(20, 20, rgb -> rgb == 0);
    awaitColor(200, 20, rgb -> rgb == 0x00FF00);

    click("#channel-2");
    awaitColor(200, 20, rgb -> rgb == 0xFFFFFF);
    awaitColor(20, 140, rgb -> rgb == 0);
    enter("#white", "1300");
    awaitColor(200, 20, rgb -> Math.abs((rgb & 0xFF) - 128) <= 1);
    click("#auto");
    awaitColor(200, 20, rgb -> rgb == 0xFFFFFF);
  }

  @Test
  void theOverlayFollowsStyleOpacityAndTheKeyThatHidesIt() throws IOException {
    int original = ImageIO.read(openThreeRegions().toFile()).getRGB(10, 150) & 0xFFFFFF;
    paintBothSides();

    enter("#opacity", "100");
    awaitColor(10, 150, rgb -> rgb == Label.of(1).rgb());
    keys(KeyCode.S);
    awaitColor(10, 150, rgb -> rgb == original);
    choose("#overlay", "Mean colours");
    awaitColor(
        10,
        150,
        rgb ->
            IntStream.of(0, 8, 16)
                .allMatch(at -> Math.abs((rgb >> at & 0xFF) - (0xE7C777 >> at & 0xFF)) <= 1));
    choose("#overlay", "Outlines");
    awaitColor(10, 150, rgb -> rgb == original);
  }

  @Test
  void theCostMapIsDarkWhereTheSelectedLabelIsCheapAndSeedsAreCertain() throws IOException {
    openThreeRegions();
    paintBothSides();
    choose("#method", "Automatic clusters");
    keys(KeyCode.D);

    keys(KeyCode.C);
    awaitColor(80, 20, rgb -> brightness(rgb) < 200);
    awaitColor(220, 20, rgb -> brightness(rgb) > 250);
    keys(KeyCode.DIGIT1);
    awaitColor(80, 20, rgb -> brightness(rgb) > 400);
    find("Cost of Object: low");
    keys(KeyCode.U);
    find("Unsure: paint here");
    awaitColor(30, 30, rgb -> brightness(rgb) > 150 && brightness(rgb) < 300);
  }

  @Test
  void theDarkThemeIsKeptForTheNextWindow() {
    assertThat(background()).isGreaterThan(0.9);
    choose("_View", "Dark Theme");
    assertThat(background()).isLessThan(0.2);

    requestClose();
    Fx.await("the window closes", () -> !stage.isShowing());
    launch(null);

    assertThat(background()).isLessThan(0.2);
  }

  private double background() {
    Node welcome = find(".welcome");
    return Fx.get(
        () -> welcome.snapshot(null, null).getPixelReader().getColor(3, 3).getBrightness());
  }

  private static int brightness(int rgb) {
    return (rgb >> 16) + (rgb >> 8 & 0xFF) + (rgb & 0xFF);
  }
}
