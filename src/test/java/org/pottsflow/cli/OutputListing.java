package org.pottsflow.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.work.Pages;
import org.pottsflow.work.Recipe;

/** Runs commands in an empty folder, and lists what a script can rely on in their outputs. */
final class OutputListing {
  private final Path folder;
  private final SortedSet<String> lines = new TreeSet<>();

  OutputListing(Path folder) {
    this.folder = folder;
  }

  /** Each JSON field with its type. */
  SortedSet<String> jsonFields() throws IOException {
    for (String costs : List.of("object", "example", "colors", "clusters", "stack")) {
      run("segment IN/" + costs + ".pottsflow -o OUT/o.png --report OUT/report.json");
      addFields("segment " + costs + ": ", json("report.json"));
    }
    run(
        "segment IN/grey.png --from-labels IN/labels.png --touch-ups IN/labels.png -o OUT/o.png --report OUT/report.json");
    addFields("segment finished: ", json("report.json"));
    run("bench IN/grey.png --clusters 2 --report OUT/report.json");
    addFields("bench: ", json("report.json"));
    addFields("info: ", JsonParser.parseString(run("info IN/rgb.png --json").out()));
    return lines;
  }

  /** Each CSV column with its position, so that new columns can only come last. */
  SortedSet<String> csvColumns() throws IOException {
    for (String image : List.of("grey.png", "rgb.png", "volume.tif")) {
      run(
          "segment IN/"
              + image
              + " --clusters 2 -o OUT/o.tif --measurements OUT/m.csv --objects OUT/o.csv"
              + " --trace OUT/trace.csv");
      addColumns("measurements of " + image, "m.csv");
      addColumns("objects of " + image, "o.csv");
    }
    addColumns("trace", "trace.csv");
    applyDoneWork();
    addColumns("measurements of done work", "done/measurements.csv");
    addColumns("objects of done work", "done/objects.csv");
    for (String parameter : List.of("alpha", "mu", "s")) {
      compare(parameter);
      addColumns("compare --" + parameter, parameter + "/summary.csv");
    }
    for (String experiment :
        List.of(
            "potts IN/rgb.png --colors c8281e,1e3cdc --sizes 5",
            "basis-pursuit --sizes 20",
            "assignment --sizes 5",
            "counterexample")) {
      run("reproduce " + experiment + " --csv OUT/trials.csv");
      addColumns("reproduce " + experiment.split(" ", -1)[0], "trials.csv");
    }
    return lines;
  }

  /** The files whose names batch and compare choose. */
  SortedSet<String> fileNames() throws IOException {
    Path images = Files.createDirectory(folder.resolve("images"));
    for (String image : List.of("rgb.png", "volume.tif")) {
      Files.copy(FirstRelease.file(image), images.resolve(image));
    }
    run(
        "batch OUT/images --clusters 2 -o OUT/batch --report --overlay --masks --cutout --soft"
            + " --rois --geojson --measurements --objects");
    addFiles("batch");
    for (String parameter : List.of("alpha", "mu", "s")) {
      compare(parameter);
      addFiles(parameter);
    }
    run("compare IN/volume.tif --clusters 2 --alpha 0.5,1 --max-iterations 8 -o OUT/volume");
    addFiles("volume");
    return lines;
  }

  /** Only the window marks an image as done, so the project is edited here. */
  private void applyDoneWork() throws IOException {
    Files.copy(
        FirstRelease.file("grey.png"),
        Files.createDirectory(folder.resolve("checked")).resolve("grey.png"));
    run(
        "segment OUT/checked/grey.png --from-labels IN/labels.png -o OUT/o.png --save-project OUT/done.pottsflow");
    Path file = folder.resolve("done.pottsflow");
    Recipe recipe = ProjectFiles.read(file).recipe();
    Pages done = recipe.pages().mapped(page -> page.withDecisions(page.decisions().withDone(true)));
    ProjectFiles.write(Project.on(done.all().get(0), recipe.withPages(done), Set.of()), file);
    run("batch OUT/checked --example OUT/done.pottsflow -o OUT/done --measurements --objects");
  }

  private void compare(String parameter) {
    run(
        "compare IN/grey.png --clusters 2 --max-iterations 8 --%s 0.5,1 -o OUT/%s"
            .formatted(parameter, parameter));
  }

  private Cli run(String line) {
    return FirstRelease.run(line, folder);
  }

  private JsonElement json(String file) throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve(file)));
  }

  private void addFields(String path, JsonElement element) {
    if (element.isJsonObject()) {
      element.getAsJsonObject().asMap().forEach((key, value) -> addFields(path + "." + key, value));
    } else if (element.isJsonArray()) {
      element.getAsJsonArray().forEach(item -> addFields(path + "[]", item));
    } else if (element instanceof JsonPrimitive value) {
      lines.add(path + (value.isNumber() ? " number" : value.isString() ? " string" : " boolean"));
    } else {
      lines.add(path + " null");
    }
  }

  private void addColumns(String table, String file) throws IOException {
    String[] names = Files.readAllLines(folder.resolve(file)).get(0).split(",", -1);
    for (int i = 0; i < names.length; i++) {
      // A byte order mark that comes or goes changes the first column's name for many readers.
      String name = names[i].replace("\uFEFF", "(byte order mark) ");
      lines.add(table + ": column " + (i < 9 ? "0" : "") + (i + 1) + " " + name);
    }
  }

  private void addFiles(String subfolder) throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve(subfolder))) {
      files
          .filter(Files::isRegularFile)
          .forEach(file -> lines.add(folder.relativize(file).toString().replace('\\', '/')));
    }
  }
}
