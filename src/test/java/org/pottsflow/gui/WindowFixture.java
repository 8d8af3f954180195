package org.pottsflow.gui;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.SnapshotParameters;
import javafx.scene.control.DialogPane;
import javafx.scene.control.Labeled;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.OpenImage;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.gui.viewer.ImagePoint;
import org.pottsflow.gui.viewer.Layer;
import org.pottsflow.gui.viewer.MosaicLayer;
import org.pottsflow.segmentation.Segmentation;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;

/** A real, headless window for each test, worked through the mouse and the keyboard. */
public abstract class WindowFixture {
  protected final FxRobot robot = new FxRobot();
  protected final ScriptedDialogs dialogs = new ScriptedDialogs();
  @TempDir protected Path folder;
  protected Workspace workspace;
  protected Stage stage;

  @BeforeEach
  void openWindow() throws TimeoutException {
    FxToolkit.registerPrimaryStage();
    launch(null);
  }

  @AfterEach
  void closeWindow() throws Throwable {
    if (Fx.get(stage::isShowing)) {
      quitWithoutSaving();
    }
    WaitForAsyncUtils.checkException();
  }

  /** An orderly end also ends the autosaves, which would outlive the temporary folder. */
  private void quitWithoutSaving() {
    Fx.run(workspace.document()::close);
    Fx.run(
        () ->
            List.copyOf(javafx.stage.Window.getWindows()).stream()
                .filter(w -> !w.equals(stage))
                .forEach(javafx.stage.Window::hide));
    requestClose();
    Fx.await("the window closes", () -> !stage.isShowing());
  }

  /** Opens a window, at the smallest size that must be usable. */
  protected void launch(Path file) {
    Fx.run(
        () -> {
          stage = new Stage();
          MainWindow window = new MainWindow(stage, dialogs, folder.resolve("user"));
          workspace = window.workspace();
          stage.setX(0);
          stage.setY(0);
          stage.setWidth(1280);
          stage.setHeight(720);
          window.show(file);
        });
    robot.targetWindow(stage);
  }

  protected void requestClose() {
    Fx.run(() -> stage.fireEvent(new WindowEvent(stage, WindowEvent.WINDOW_CLOSE_REQUEST)));
  }

  protected Path openThreeRegions() throws IOException {
    Path file = TestImages.threeRegions(folder.resolve("regions.png"));
    open(file);
    return file;
  }

  /** Opens a file through the keyboard, and waits until it is on screen. */
  protected void open(Path file) {
    OpenImage before = content().image();
    dialogs.willChoose(file);
    keys(KeyCode.SHORTCUT, KeyCode.O);
    awaitImageOtherThan(before);
  }

  protected void awaitImageOtherThan(OpenImage before) {
    Fx.await("a new image", () -> !workspace.document().get().image().equals(before));
    layOut();
    awaitOnScreen(
        layer -> layer instanceof MosaicLayer || layer.equals(workspace.view().image().getValue()));
  }

  /** One stroke on each side of {@link TestImages#threeRegions}; the disc goes with the right. */
  protected Segmentation paintBothSides() {
    keys(KeyCode.DIGIT1);
    stroke(30, 30, 60, 130);
    keys(KeyCode.DIGIT2);
    stroke(125, 30, 200, 100);
    return answer();
  }

  /** Drags with the left button between the centres of two image pixels, in a single jump. */
  protected void stroke(int x0, int y0, int x1, int y1) {
    drag(MouseButton.PRIMARY, onScreen(x0, y0), onScreen(x1, y1));
  }

  protected void drag(MouseButton button, Point2D from, Point2D... through) {
    org.testfx.robot.BaseRobot mouse = robot.robotContext().getBaseRobot();
    mouse.moveMouse(from);
    mouse.pressMouse(button);
    Arrays.stream(through).forEach(mouse::moveMouse);
    mouse.releaseMouse(button);
    drain();
  }

  protected void hover(Point2D point) {
    robot.robotContext().getBaseRobot().moveMouse(point);
    drain();
  }

  /** Turns the wheel away from the user. Monocle's own notch is a fortieth of a real one. */
  protected void wheel(int notches) {
    robot.robotContext().getBaseRobot().scrollMouse(40 * notches);
    drain();
  }

  /** Presses keys together, and releases them. */
  protected void keys(KeyCode... codes) {
    org.testfx.robot.BaseRobot keyboard = robot.robotContext().getBaseRobot();
    KeyCode shortcut =
        System.getProperty("os.name").startsWith("Mac") ? KeyCode.META : KeyCode.CONTROL;
    List<KeyCode> real =
        Arrays.stream(codes).map(code -> code == KeyCode.SHORTCUT ? shortcut : code).toList();
    real.forEach(keyboard::pressKeyboard);
    for (int i = real.size() - 1; i >= 0; i--) {
      keyboard.releaseKeyboard(real.get(i));
    }
    drain();
  }

  /** Clicks what a selector or a text names, in any open window, once it is there. */
  protected void click(String query) {
    Node node = find(query);
    layOut();
    Bounds bounds = Fx.get(() -> node.localToScreen(node.getLayoutBounds()));
    Point2D middle = new Point2D(bounds.getCenterX(), bounds.getCenterY());
    drag(MouseButton.PRIMARY, middle, middle);
  }

  /** Clicks through menus, or a drop-down list and its entry. */
  protected void choose(String... path) {
    Arrays.stream(path).forEach(this::click);
  }

  /** Types into the topmost window. */
  protected void type(String text) {
    Scene scene =
        Fx.get(
            () ->
                topmostFirst().stream()
                    .filter(Stage.class::isInstance)
                    .findFirst()
                    .orElseThrow()
                    .getScene());
    text.chars()
        .forEach(
            c ->
                robot
                    .robotContext()
                    .getBaseRobot()
                    .typeKeyboard(scene, KeyCode.UNDEFINED, Character.toString(c)));
    drain();
  }

  /** Replaces the text of a field, and presses Enter. */
  protected void enter(String field, String text) {
    click(field);
    keys(KeyCode.SHORTCUT, KeyCode.A);
    type(text);
    keys(KeyCode.ENTER);
  }

  /** A label's drawn text follows its own only at a layout, so each search begins with one. */
  protected Node find(String query) {
    List<Node> found = new ArrayList<>();
    Fx.await(
        query + " appears",
        () -> {
          layOutWindows();
          visible(query).ifPresent(found::add);
          return !found.isEmpty();
        });
    return found.get(0);
  }

  protected String text(String query) {
    Labeled label = (Labeled) find(query);
    return Fx.get(label::getText);
  }

  /** The heading and the text of the dialog, once there is one. */
  protected String dialogText() {
    DialogPane pane = (DialogPane) find(".dialog-pane");
    return Fx.get(
        () ->
            pane.getHeaderText()
                + "\n"
                + (pane.getContent() instanceof Labeled text ? text.getText() : ""));
  }

  /** Clicks a dialog's button, and waits for the keyboard to return to the window. */
  protected void reply(String button) {
    Node pane = find(".dialog-pane");
    javafx.stage.Window dialog = Fx.get(() -> pane.getScene().getWindow());
    click(button);
    Fx.await("the dialog closes", () -> !dialog.isShowing());
    drain();
  }

  protected void awaitNotice(String text) {
    Fx.await(text, () -> workspace.notice().get().equals(text));
  }

  protected Content content() {
    return Fx.get(workspace.document()::get);
  }

  /** The finished result for the document as it is now. */
  protected Segmentation answer() {
    Fx.await("a result", () -> workspace.solving().answer().getValue() != null);
    return Fx.get(() -> workspace.solving().answer().getValue());
  }

  /** The pane of the Objects tab while that is on view, and otherwise that of the Segment tab. */
  protected ImagePane pane() {
    Node objects = stage.getScene().lookup("#object-image");
    return (ImagePane)
        (objects != null && isShown(objects) ? objects : stage.getScene().lookup("#image"));
  }

  protected Path save(Path file) {
    dialogs.willChoose(file);
    keys(KeyCode.SHORTCUT, KeyCode.S);
    awaitNotice("Saved " + file.getFileName());
    return file;
  }

  protected void closeDocument() {
    keys(KeyCode.SHORTCUT, KeyCode.W);
    Fx.await("the document closes", () -> !workspace.document().isOpen().get());
  }

  /** Waits until the image or time point that a label describes is on screen. */
  protected void awaitPage(String position) {
    find(position);
    layOut();
    awaitOnScreen(layer -> layer.equals(workspace.view().image().getValue()));
  }

  protected Point2D onScreen(int x, int y) {
    return onScreen(Fx.get(this::pane), x, y);
  }

  /** The middle of a pixel of a pane's slice. */
  protected Point2D onScreen(ImagePane pane, int u, int v) {
    layOut();
    Point2D exact =
        Fx.get(() -> pane.localToScreen(pane.transform().toPane(new ImagePoint(u + 0.5, v + 0.5))));
    return new Point2D(Math.round(exact.getX()), Math.round(exact.getY()));
  }

  protected void awaitOnScreen(Predicate<Layer> wanted) {
    Fx.await("a layer is drawn", () -> pane().onScreen().getValue().stream().anyMatch(wanted));
  }

  /** Waits until the window shows a colour, as 0xRRGGBB, at an image pixel. */
  protected void awaitColor(int x, int y, IntPredicate wanted) {
    awaitColor(Fx.get(this::pane), x, y, wanted);
  }

  protected void awaitColor(ImagePane pane, int x, int y, IntPredicate wanted) {
    Fx.await(
        "the colour at " + x + ", " + y,
        () -> {
          Point2D point = pane.transform().toPane(new ImagePoint(x + 0.5, y + 0.5));
          Bounds place = pane.getBoundsInParent();
          SnapshotParameters one = new SnapshotParameters();
          one.setViewport(
              new Rectangle2D(
                  (int) (place.getMinX() + point.getX()),
                  (int) (place.getMinY() + point.getY()),
                  1,
                  1));
          return wanted.test(pane.snapshot(one, null).getPixelReader().getArgb(0, 0) & 0xFFFFFF);
        });
  }

  private static List<javafx.stage.Window> topmostFirst() {
    List<javafx.stage.Window> windows = new ArrayList<>(javafx.stage.Window.getWindows());
    Collections.reverse(windows);
    return windows;
  }

  private Optional<Node> visible(String query) {
    return topmostFirst().stream()
        .flatMap(
            window -> robot.from(window.getScene().getRoot()).lookup(query).queryAll().stream())
        .filter(WindowFixture::isShown)
        .findFirst();
  }

  private static boolean isShown(Node node) {
    return node == null || (node.isVisible() && isShown(node.getParent()));
  }

  /** A layout otherwise waits for the next pulse, so call this before reading a place on screen. */
  protected static void layOut() {
    Fx.run(WindowFixture::layOutWindows);
  }

  private static void layOutWindows() {
    for (javafx.stage.Window window : List.copyOf(javafx.stage.Window.getWindows())) {
      window.getScene().getRoot().applyCss();
      window.getScene().getRoot().layout();
    }
  }

  /** An input event takes a few trips through the event queue to have all its effects. */
  private static void drain() {
    for (int trip = 0; trip < 4; trip++) {
      Fx.run(() -> {});
    }
  }
}
