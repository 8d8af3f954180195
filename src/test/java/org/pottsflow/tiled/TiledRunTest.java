package org.pottsflow.tiled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.pottsflow.cli.CsvRows;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.TileNeeds;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.cost.pixel.ClusterSource;
import org.pottsflow.cost.pixel.ColorSource;
import org.pottsflow.cost.pixel.StackSource;
import org.pottsflow.cost.seeds.Probabilities;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.FileGroup;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.ExportContext;
import org.pottsflow.io.export.ExportSource;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.image.ParsedFile;
import org.pottsflow.io.image.decode.SampleBuffer;
import org.pottsflow.io.seeds.SparseSeeds;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Segmenter;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.segmentation.measure.Counting;
import org.pottsflow.segmentation.measure.ObjectSettings;
import org.pottsflow.work.ExampleCache;
import org.pottsflow.work.Recipe;

/**
 * Runs by tiles, in so little memory that small images have many, beside the same jobs in memory.
 */
class TiledRunTest {
  private static final long MEMORY = 3_000_000;
  private static final Grid FLAT = new Grid(400, 330, 1, new Spacing(0.5, 0.25, 1, "µm"));
  private static final Grid VOLUME = new Grid(72, 68, 36, new Spacing(1, 1, 2, "µm"));
  private static final List<Label> THREE = Label.numbered(3);

  @TempDir private Path folder;

  static Stream<Grid> grids() {
    return Stream.of(FLAT, VOLUME);
  }

  /**
   * Smooth noise in three levels, so that regions wind through many tiles and enclose each other.
   */
  private static int[] levels(Grid grid) {
    Random random = new Random(grid.size());
    float[] noise = new float[grid.size()];
    for (int i = 0; i < noise.length; i++) {
      noise[i] = (float) random.nextGaussian();
    }
    float[] smooth = Blur.of(noise, grid, grid.isVolume() ? 3 : 4);
    double spread = Math.sqrt(Fields.variance(smooth));
    return IntStream.range(0, smooth.length)
        .map(i -> smooth[i] < -0.3 * spread ? 0 : smooth[i] < 1.3 * spread ? 1 : 2)
        .toArray();
  }

  /** Those levels in 16 bits, under noise. */
  private Path image(Grid grid) {
    int[] levels = levels(grid);
    Random random = new Random(2);
    float[] values = new float[levels.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = 1000 + 400 * levels[i] + random.nextInt(300);
    }
    return save("image.tif", grid, false, values);
  }

  /** ImageJ writes the file, with several planes as channels. */
  private Path save(String name, Grid grid, boolean floats, float[]... planes) {
    ImageStack stack = new ImageStack(grid.width(), grid.height());
    for (int z = 0; z < grid.depth(); z++) {
      for (float[] plane : planes) {
        FloatProcessor slice =
            new FloatProcessor(
                grid.width(),
                grid.height(),
                Arrays.copyOfRange(plane, z * grid.sliceSize(), (z + 1) * grid.sliceSize()));
        stack.addSlice(floats ? slice : slice.convertToShort(false));
      }
    }
    ImagePlus plus = new ImagePlus(name, stack);
    plus.setDimensions(planes.length, grid.depth(), 1);
    plus.getCalibration().setUnit("um");
    plus.getCalibration().pixelWidth = grid.spacing().x();
    plus.getCalibration().pixelHeight = grid.spacing().y();
    plus.getCalibration().pixelDepth = grid.spacing().z();
    AnyFiles.saveWithImageJ(plus, folder.resolve(name));
    return folder.resolve(name);
  }

  private Map<Export, Path> targets(String prefix, Export... more) {
    Map<Export, Path> targets = new EnumMap<>(Export.class);
    for (Export export : EnumSet.of(Export.LABELS, more)) {
      targets.put(
          export,
          folder.resolve(
              prefix
                  + export.key()
                  + (export.isFolder() ? "" : "." + export.extensions(VOLUME).get(0))));
    }
    return targets;
  }

  private static Recipe clusters(int count) {
    return Recipe.BLANK.withNumbered(count, new ClusterSource());
  }

  private static TileModel model(Recipe recipe, TiledRun run) {
    return TileModel.of(recipe, run.image(), new ExampleCache());
  }

  private static TiledResult run(
      Path image, Function<TiledRun, TileModel> model, Map<Export, Path> targets, long memory) {
    try (TiledRun run = new TiledRun(ImageSource.open(image), targets, ExportContext.NONE, null);
        FileGroup group = new FileGroup()) {
      TiledResult result =
          run.write(
              model.apply(run),
              List.of(),
              group,
              new TiledRun.Control((stage, done, steps) -> {}, () -> false, memory));
      group.commit();
      assertThat(result.plan().tiles()).hasSizeGreaterThan(3);
      return result;
    }
  }

  private static float[] read(Path file) {
    return ParsedFile.of(file)
        .decode(
            decoder -> {
              float[] values = new float[decoder.layout().upright().size()];
              SampleBuffer.paint(
                  decoder,
                  0,
                  (band, start, step, samples, count) ->
                      SampleBuffer.store(samples, count, values, start, step));
              return values;
            });
  }

  private static double agreement(Path file, IntUnaryOperator expected) {
    float[] ids = read(file);
    return (double)
            IntStream.range(0, ids.length).filter(i -> ids[i] == expected.applyAsInt(i)).count()
        / ids.length;
  }

  @ParameterizedTest
  @MethodSource("grids")
  void coloursClustersAndStacksGiveTheLabelsOfTheWholeImage(Grid grid) {
    Path file = image(grid);
    Image image = AnyFiles.read(file);
    float[][] costs = new float[3][];
    Arrays.setAll(
        costs,
        k -> {
          float[] cost = new float[grid.size()];
          Fields.addSquaredDifferences(cost, image.channel(0), 1150 + 400 * k);
          return Fields.scaled(cost, 1e-5f);
        });
    Path stack = save("costs.tif", grid, true, costs);
    for (CostSource source :
        List.of(
            ColorSource.numbered(List.of(0x202020, 0x808080, 0xE0E0E0)),
            new ClusterSource(),
            new StackSource(Image.of(grid, 32, costs), false))) {
      Map<Export, Path> targets = targets("", Export.SOFT);
      TiledResult result =
          run(
              file,
              run ->
                  source.readsImage()
                      ? model(Recipe.BLANK.withNumbered(3, source), run)
                      : TileModel.ofStack(
                          Recipe.BLANK, run.planes(stack, warning -> {}), false, grid),
              targets,
              2 * MEMORY);
      LabelMap whole =
          new Segmenter(image)
              .segment(new Job(image, LabelMap.empty(grid, THREE), source, Settings.DEFAULT))
              .labels();
      assertThat(agreement(targets.get(Export.LABELS), whole::idAt))
          .as(source.key())
          .isGreaterThan(0.998);
      assertThat(result.seamAgreement()).isGreaterThan(0.995);
      assertThat(result.worst().gap()).isLessThanOrEqualTo(1e-3);
      assertThat(result.counts().stream().mapToLong(count -> count).sum()).isEqualTo(grid.size());
      Image soft = AnyFiles.read(targets.get(Export.SOFT));
      assertThat(soft.grid()).isEqualTo(image.grid());
      float[][] shares = {soft.channel(0), soft.channel(1), soft.channel(2)};
      assertThat(agreement(targets.get(Export.LABELS), i -> 1 + Probabilities.likeliest(shares, i)))
          .isGreaterThan(0.999);
    }
  }

  static Stream<Arguments> objectSettings() {
    return grids()
        .flatMap(
            grid ->
                Stream.of(
                    Arguments.of(grid, ObjectSettings.DEFAULT, 0),
                    Arguments.of(grid, new ObjectSettings(false, false, 300), 1),
                    Arguments.of(grid, new ObjectSettings(true, false, 0), 1),
                    Arguments.of(grid, new ObjectSettings(true, false, 40), 3),
                    Arguments.of(
                        grid,
                        new ObjectSettings(false, false, 5)
                            .withCounting(Counting.ALL.withMaxSize(3000).withExcludeBorder(true)),
                        1)));
  }

  /** Without smoothing, the labels do not depend on the tiles, so all else has to match exactly. */
  @ParameterizedTest
  @MethodSource("objectSettings")
  void objectsThatCrossTilesAreThoseOfTheWholeImage(
      Grid grid, ObjectSettings objects, int background) throws IOException {
    Path file = image(grid);
    Image image = AnyFiles.read(file);
    Settings settings =
        Settings.DEFAULT.withCosts(CostSettings.DEFAULT.withMu(0).withBackground(background));
    Export[] exports = {Export.INSTANCES, Export.MASKS, Export.OBJECTS, Export.MEASUREMENTS};
    Map<Export, Path> tiled = targets("tiled-", exports);
    Map<Export, Path> whole = targets("whole-", exports);
    run(
        file,
        run -> model(clusters(3).withSettings(settings).withObjects(objects), run),
        tiled,
        MEMORY);
    Segmentation result =
        new Segmenter(image)
            .segment(new Job(image, LabelMap.empty(grid, THREE), new ClusterSource(), settings));
    ExportSource source = ExportSource.of(result, result.objects(objects), () -> image);
    whole.forEach((export, target) -> export.write(target, source));

    assertThat(read(tiled.get(Export.LABELS))).isEqualTo(read(whole.get(Export.LABELS)));
    Path mask = Export.MASKS.files(tiled.get(Export.MASKS), VOLUME, THREE).get(1);
    assertThat(agreement(mask, i -> source.labels().idAt(i) == 2 ? 255 : 0)).isEqualTo(1);
    float[] ours = read(tiled.get(Export.INSTANCES));
    float[] theirs = read(whole.get(Export.INSTANCES));
    Map<Integer, Integer> counterpart = new HashMap<>();
    assertThat(
            IntStream.range(0, ours.length)
                .filter(
                    i ->
                        counterpart.computeIfAbsent((int) ours[i], number -> (int) theirs[i])
                            != theirs[i])
                .findFirst())
        .isEmpty();
    assertThat(counterpart.values()).doesNotHaveDuplicates().hasSizeGreaterThan(2);
    assertSameRows(
        tiled.get(Export.OBJECTS), whole.get(Export.OBJECTS), row -> counterpart.get(row + 1) - 1);
    assertSameRows(tiled.get(Export.MEASUREMENTS), whole.get(Export.MEASUREMENTS), row -> row);
  }

  private static void assertSameRows(Path tiled, Path whole, IntUnaryOperator counterpart)
      throws IOException {
    List<CSVRecord> ours = CsvRows.read(tiled).rows();
    List<CSVRecord> theirs = CsvRows.read(whole).rows();
    assertThat(ours).hasSameSizeAs(theirs);
    for (int row = 0; row < ours.size(); row++) {
      for (Map.Entry<String, String> cell :
          theirs.get(counterpart.applyAsInt(row)).toMap().entrySet()) {
        String own = ours.get(row).get(cell.getKey());
        if (cell.getKey().equals("object")) {
          assertThat(own).isEqualTo(String.valueOf(row + 1));
        } else if (!own.equals(cell.getValue())) {
          assertThat(Double.parseDouble(own))
              .as("%s of row %d", cell.getKey(), row)
              .isCloseTo(Double.parseDouble(cell.getValue()), within(1e-4));
        }
      }
    }
  }

  @Test
  void touchingDiscsAreSplitAcrossSeams() throws IOException {
    Grid grid = new Grid(600, 420);
    float[] values = new float[grid.size()];
    for (int i = 0; i < values.length; i++) {
      double dy = Math.floorDiv(i, 600) % 42 - 21;
      values[i] =
          Math.min(Math.hypot(i % 60 - 19, dy), Math.hypot(i % 60 - 40, dy)) < 12 ? 200 : 10;
    }
    Map<Export, Path> targets = targets("", Export.OBJECTS);
    run(
        save("discs.tif", grid, false, values),
        run ->
            model(
                clusters(2).withBackground(1).withObjects(ObjectSettings.DEFAULT.withSplit(true)),
                run),
        targets,
        MEMORY);
    assertThat(CsvRows.read(targets.get(Export.OBJECTS)).numbers("pixels"))
        .hasSize(200)
        .allSatisfy(pixels -> assertThat(pixels).isBetween(400.0, 470.0));
  }

  @ParameterizedTest
  @MethodSource("grids")
  void appearanceLearnsFromSeedsAndKeepsThem(Grid grid) {
    int[] levels = levels(grid);
    byte[] slots = new byte[levels.length];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = (byte) (i / grid.width() % 37 == 5 ? 1 + levels[i] : 0);
    }
    int contrary = slots.length - 3;
    slots[contrary] = (byte) (levels[contrary] == 0 ? 3 : 1);
    SparseSeeds seeds = new SparseSeeds(grid, THREE);
    seeds.add(Box.of(grid), new LabelMap(grid, THREE, slots));
    Map<Export, Path> targets = targets("");
    Settings settings = Settings.DEFAULT.withCosts(CostSettings.DEFAULT.withMu(0.1));
    TiledResult result =
        run(
            image(grid),
            run ->
                TileModel.ofSeeds(
                    Recipe.BLANK.withSource(new AppearanceModel()).withSettings(settings),
                    seeds,
                    run.image()),
            targets,
            (grid.isVolume() ? 24 : 16) * MEMORY);
    assertThat(agreement(targets.get(Export.LABELS), i -> 1 + levels[i])).isGreaterThan(0.95);
    assertThat(read(targets.get(Export.LABELS))[contrary]).isEqualTo(slots[contrary]);
    assertThat(result.seamAgreement()).isGreaterThan(0.99);
  }

  @Test
  void clustersTakeOnePassBeforeTheSolve() {
    List<TileProgress.Stage> passes = new ArrayList<>();
    try (TiledRun run =
            new TiledRun(ImageSource.open(image(FLAT)), targets(""), ExportContext.NONE, null);
        FileGroup group = new FileGroup()) {
      TileProgress listener =
          (stage, done, steps) -> passes.addAll(done == 0 ? List.of(stage) : List.of());
      run.write(
          model(clusters(3), run),
          List.of(),
          group,
          new TiledRun.Control(listener, () -> false, MEMORY));
    }
    assertThat(passes)
        .containsOnlyOnce(TileProgress.Stage.SURVEYING, TileProgress.Stage.SEGMENTING);
  }

  @Test
  void aCancelledRunLeavesNoFile() throws IOException {
    Path file = image(FLAT);
    AtomicBoolean cancelled = new AtomicBoolean();
    assertThatThrownBy(
            () -> {
              try (TiledRun run =
                      new TiledRun(
                          ImageSource.open(file),
                          targets("", Export.OBJECTS, Export.MASKS),
                          ExportContext.NONE,
                          null);
                  FileGroup group = new FileGroup()) {
                run.write(
                    model(clusters(3), run),
                    List.of(),
                    group,
                    new TiledRun.Control(
                        (stage, done, steps) ->
                            cancelled.set(stage == TileProgress.Stage.WRITING && done == 2),
                        cancelled::get,
                        MEMORY));
              }
            })
        .isInstanceOf(CancellationException.class);
    try (Stream<Path> left = Files.list(folder)) {
      assertThat(left).containsExactly(file);
    }
  }

  @Test
  void theWindowsDoNotGrowWithTheImage() {
    Function<Grid, TilePlan> plan =
        grid -> TilePlan.of(grid, TileNeeds.NONE, 0.5, window -> 50 * window.voxels(), 300_000_000);
    TilePlan small = plan.apply(new Grid(20_000, 10_000));
    TilePlan large = plan.apply(new Grid(200_000, 100_000));
    assertThat(large.side()).isEqualTo(small.side());
    assertThat(large.tiles().stream().mapToLong(Box::voxels).sum()).isEqualTo(20_000_000_000L);
    assertThat(large.tiles())
        .allSatisfy(tile -> assertThat(50 * large.window(tile).voxels()).isLessThan(300_000_000));
  }
}
