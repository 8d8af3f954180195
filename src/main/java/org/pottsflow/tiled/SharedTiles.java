package org.pottsflow.tiled;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.io.AtomicFile;
import org.pottsflow.io.Json;
import org.pottsflow.io.UserFiles;

/**
 * One job's part in an image whose tiles several jobs share. They meet in a folder beside the label
 * image. It holds the plan, a file for each solved tile, and one for each job that has ended.
 */
public final class SharedTiles {
  private static final String STATE = "job.json";
  private static final String LOCK = "lock";

  private final Path labels;
  private final Path folder;
  private final int index;
  private final int count;
  private final String signature;

  /**
   * The part of the {@code index}-th of {@code count} jobs, from 1.
   *
   * @param signature equal for jobs that would give the same files
   */
  public SharedTiles(Path labels, int index, int count, String signature) {
    this.labels = labels;
    folder = labels.resolveSibling(labels.getFileName() + ".shards");
    this.index = index;
    this.count = count;
    this.signature = signature;
  }

  /** Joins the others, or begins afresh. Returns false if the results have been written already. */
  public boolean join() {
    return exclusively(
        () -> {
          JsonObject state = state();
          if (isWritten(state)) {
            return false;
          }
          if (!state.has("signature") || state.has("written")) {
            clear();
            store(Json.of("signature", signature));
          } else if (!Json.string(state, "signature").equals(signature)) {
            throw new InputException(
                folder
                    + ": it holds tiles from other flags, other files or another release; give all shards the same ones, or delete it to begin again");
          }
          return true;
        });
  }

  /** The plan of whichever job came first, as the jobs' memory may differ. */
  TilePlan plan(Grid grid, Supplier<TilePlan> own) {
    if (!state().has("plan")) {
      TilePlan made = own.get();
      exclusively(
          () -> {
            JsonObject state = state();
            if (!state.has("plan")) {
              state.add(
                  "plan",
                  Json.array(Stream.of(made.side(), made.slices(), made.margin(), made.marginZ())));
              store(state);
            }
            return state;
          });
    }
    int[] sizes =
        Json.optional(state(), "plan").stream()
            .flatMap(Json::items)
            .mapToInt(JsonElement::getAsInt)
            .toArray();
    return new TilePlan(grid, sizes[0], sizes[1], sizes[2], sizes[3]);
  }

  /** This job's tiles that nobody has solved yet. */
  List<Box> missing(TilePlan plan) {
    List<Box> all = plan.tiles();
    return IntStream.range(0, all.size())
        .filter(k -> k % count == index - 1)
        .mapToObj(all::get)
        .filter(tile -> !Files.exists(fileOf(tile)))
        .toList();
  }

  void add(Box tile, SolvedTile solved) {
    AtomicFile.write(fileOf(tile), solved::writeTo);
  }

  SolvedTile read(Box tile, TilePlan plan) {
    Path file = fileOf(tile);
    try (InputStream in = Files.newInputStream(file)) {
      return SolvedTile.read(in, plan.withSeams(tile), plan.grid().spacing());
    } catch (IOException e) {
      throw new InputException(
          file + ": this tile is damaged or missing; delete it, and run all shards again", e);
    }
  }

  /**
   * Notes that this job has ended. If it is the last, it writes the results.
   *
   * @param others gives the answer where it does not, from the number of jobs that have still to
   *     end
   */
  public <T> T end(Supplier<T> writeResults, IntFunction<T> others) {
    return exclusively(
        () -> {
          if (isWritten(state())) {
            return others.apply(0);
          }
          AtomicFile.write(endOf(index), out -> {});
          int running =
              (int)
                  IntStream.rangeClosed(1, count).filter(job -> !Files.exists(endOf(job))).count();
          if (running > 0) {
            return others.apply(running);
          }
          T result = writeResults.get();
          JsonObject state = state();
          state.addProperty("written", stamp());
          store(state);
          clear();
          return result;
        });
  }

  private boolean isWritten(JsonObject state) throws IOException {
    return Json.string(state, "signature").equals(signature)
        && Files.exists(labels)
        && Json.string(state, "written").equals(stamp());
  }

  /** Tells the labels that these jobs wrote from any that have replaced them. */
  private String stamp() throws IOException {
    return Files.getLastModifiedTime(labels).toString();
  }

  private Path fileOf(Box tile) {
    return folder.resolve("tile-" + tile.z() + "-" + tile.y() + "-" + tile.x());
  }

  private Path endOf(int job) {
    return folder.resolve("ended-" + job + "-of-" + count);
  }

  private JsonObject state() {
    Path file = folder.resolve(STATE);
    try {
      String text = Files.exists(file) ? Files.readString(file) : "{}";
      return Json.reading(
          () -> JsonParser.parseString(text).getAsJsonObject(),
          () -> new InputException(file + ": it is damaged; delete its folder to begin again"));
    } catch (IOException e) {
      throw UserFiles.unreadable(file, e);
    }
  }

  private void store(JsonObject state) {
    AtomicFile.write(folder.resolve(STATE), out -> out.write(state.toString().getBytes(UTF_8)));
  }

  private void clear() throws IOException {
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(folder, "{tile-*,ended-*,.pottsflow-*.tmp}")) {
      for (Path file : files) {
        Files.deleteIfExists(file);
      }
    }
  }

  private interface Step<T> {
    T run() throws IOException;
  }

  /** The system frees the lock of a job that is killed. */
  private <T> T exclusively(Step<T> step) {
    try {
      Files.createDirectories(folder);
      try (FileChannel lock =
          FileChannel.open(
              folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        lock.lock();
        return step.run();
      }
    } catch (IOException e) {
      throw new InputException(
          folder
              + ": shards need a folder in which they can write and lock a file ("
              + e.getMessage()
              + ")",
          e);
    }
  }
}
