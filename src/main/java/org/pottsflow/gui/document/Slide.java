package org.pottsflow.gui.document;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.image.ImageHeader;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.mark.Seeds;
import org.pottsflow.segmentation.CostSources;
import org.pottsflow.segmentation.MemoryBudget;
import org.pottsflow.work.Page;
import org.pottsflow.work.Pages;

/**
 * An image that does not fit in memory. The work on it is kept in cells, of which the document has
 * one on view.
 *
 * @param grid its whole size
 * @param overview the middle slice of the time point that was opened, with at most {@link #SIDE}
 *     pixels along each side
 */
public record Slide(Grid grid, Image overview, DisplayData displayData) {
  static final int SIDE = 1024;

  /**
   * The most that a cell has. The model then works on blocks of two pixels, unless structures are
   * thin.
   */
  private static final Grid CELL = new Grid(SIDE, SIDE);

  private static final Grid CELL_OF_STACK = new Grid(160, 160, 24, Spacing.PIXELS);

  /** Past this size, a pyramid is quicker to work on than the whole image, even where that fits. */
  private static final long MOST_WITH_PYRAMID = 64_000_000;

  /** Whether the window opens a file in this way. */
  public static boolean suits(ImageSource image) {
    ImageHeader header = image.header();
    Grid grid = header.grid();
    return header.readsRegions()
        && (grid.voxels() > Grid.MAX_SIZE
            || !MemoryBudget.fits(
                grid,
                header.channels(),
                2,
                CostSources.DEFAULT.bytesNeeded(grid, header.channels(), 2))
            || (grid.voxels() > MOST_WITH_PYRAMID
                && !grid.isVolume()
                && ImageFiles.resolutions(image.path(), image.choice().selection().series()).size()
                    > 1));
  }

  static Slide read(ImageSource image) {
    Grid grid = image.header().grid();
    Image overview = image.overview(SIDE, grid.depth() / 2);
    return new Slide(grid, overview, DisplayData.of(overview));
  }

  /** The cell of an image that holds its middle. */
  public static Box middleCell(Grid grid) {
    return cellsIn(grid, new Box(grid.width() / 2, grid.height() / 2, grid.depth() / 2, 1, 1, 1))
        .get(0);
  }

  /** The cells that a box meets. They are all of about one size, so that none is a sliver. */
  public List<Box> cellsIn(Box box) {
    return cellsIn(grid, box);
  }

  private static List<Box> cellsIn(Grid grid, Box box) {
    Box within = box.intersection(Box.of(grid));
    List<Box> cells = new ArrayList<>();
    int[] xs = borders(grid, within, 0);
    int[] ys = borders(grid, within, 1);
    int[] zs = borders(grid, within, 2);
    for (int z = 1; within.voxels() > 0 && z < zs.length; z++) {
      for (int y = 1; y < ys.length; y++) {
        for (int x = 1; x < xs.length; x++) {
          cells.add(
              Box.between(
                  new int[] {xs[x - 1], ys[y - 1], zs[z - 1]}, new int[] {xs[x], ys[y], zs[z]}));
        }
      }
    }
    return cells;
  }

  /** Along an axis, where the cells that a box meets begin, and where the last one ends. */
  private static int[] borders(Grid grid, Box box, int axis) {
    long length = grid.length(axis);
    long count = (length - 1) / (grid.isVolume() ? CELL_OF_STACK : CELL).length(axis) + 1;
    long last = (box.first(axis) + box.length(axis) - 1) * count / length;
    return LongStream.rangeClosed(box.first(axis) * count / length, last + 1)
        .mapToInt(k -> (int) ((k * length + count - 1) / count))
        .toArray();
  }

  /** About how many cells a box meets, without listing them. */
  double cellCount(Box box) {
    return (borders(grid, box, 0).length - 1.0) * (borders(grid, box, 1).length - 1);
  }

  /** The squares of so many pixels at a level that a flat box meets. */
  List<Box> squaresIn(Box box, int side, int level) {
    int step = (int) Math.min(Grid.MAX_SIZE, (long) side << level);
    Box aligned =
        Box.between(
            new int[] {box.x() / step * step, box.y() / step * step, box.z()},
            new int[] {box.endX(), box.endY(), box.endZ()});
    return aligned.cut(step, box.depth()).stream()
        .map(
            part ->
                new Box(part.x(), part.y(), part.z(), step, step, part.depth())
                    .intersection(Box.of(grid)))
        .toList();
  }

  /** The level of the {@link #overview}. */
  int topLevel() {
    return Integer.SIZE
        - Integer.numberOfLeadingZeros((Math.max(grid.width(), grid.height()) - 1) / SIDE);
  }

  /**
   * Some pages with one step of a brush, which is given from the corner of the region on view. It
   * goes to every cell that it meets, and to any other region that has work.
   */
  Pages painted(Pages pages, ImageLink onView, BrushSweep step, IntUnaryOperator change) {
    Box origin = requireNonNull(onView.choice().region());
    Box reach = step.moved(origin.x(), origin.y(), origin.z()).bounds(grid);
    Stream<Box> earlier =
        regionsAt(pages, onView).map(page -> requireNonNull(page.link().choice().region()));
    Pages painted = pages;
    for (Box region :
        Stream.concat(cellsIn(reach).stream(), earlier)
            .distinct()
            .filter(box -> box.intersection(reach).voxels() > 0)
            .toList()) {
      ImageLink link = onView.withChoice(onView.choice().withRegion(region));
      Page page =
          pages.at(link).orElseGet(() -> new Page(link, Seeds.empty(region.grid(grid.spacing()))));
      painted =
          painted.with(
              page.withSeeds(
                  page.seeds()
                      .painted(
                          step.moved(
                              origin.x() - region.x(),
                              origin.y() - region.y(),
                              origin.z() - region.z()),
                          change)));
    }
    return painted.withoutBlanks();
  }

  /** The pages on regions of the time point on view. */
  public static Stream<Page> regionsAt(Pages pages, ImageLink onView) {
    return pages
        .of(onView.path())
        .filter(
            page ->
                page.link().choice().region() != null
                    && page.link().choice().frame() == onView.choice().frame());
  }
}
