package org.pottsflow.io.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;

class MeasurementTablesTest {
  @TempDir Path folder;

  static List<CSVRecord> rows(Path file) throws IOException {
    CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
    try (CSVParser parser = CSVParser.parse(Files.readString(file).substring(1), format)) {
      return parser.getRecords();
    }
  }

  private Path written(Export export, Image image, List<Label> labels, byte[] slots) {
    Path file = folder.resolve("a.csv");
    export.write(file, Results.of(image, new LabelMap(image.grid(), labels, slots)));
    return file;
  }

  @Test
  void aFlatImagesLabelsHaveAreasWhateverTheLocale() throws IOException {
    Grid grid = new Grid(3, 2, 1, new Spacing(0.1, 0.1, 7, "µm"));
    Image image = Image.of(grid, 32, new float[] {1, Float.NaN, 2, -4, Float.NaN, Float.NaN});
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      Path file =
          written(Export.MEASUREMENTS, image, Results.LABELS, new byte[] {1, 2, 1, 1, 2, 1});
      assertThat(Files.readString(file).split("\r\n"))
          .containsExactly(
              "\uFEFFlabel,name,objects,pixels,area,unit,centroid_x,centroid_y,"
                  + "box_x,box_y,box_width,box_height,mean_1,min_1,max_1,std_1,warnings",
              "7,\"Zellkern, groß\",2,4,0.04,\"µm\",0.15,0.1,0,0,3,2,-0.333333333333,-4,2,3.21455025366,\"\"",
              "2,\"'=1+1\",1,2,0.02,\"µm\",0.15,0.1,1,0,1,2,,,,,\"\"",
              "200,\"images=5 \"\"a\\b\"\"\",0,0,0,\"µm\",,,,,,,,,,,\"\"");
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void aStacksObjectsHaveVolumes() throws IOException {
    Grid grid = new Grid(3, 1, 2, new Spacing(10, 20, 50, "nm"));
    float[] ramp = {0, 10, 20, 30, 40, 50};
    Image image = Image.rgb(grid, 8, ramp, new float[6], ramp);
    Path file = written(Export.OBJECTS, image, Label.numbered(2), new byte[] {1, 2, 1, 1, 2, 2});
    assertThat(rows(file))
        .extracting(row -> row.get("max_red") + " " + row.get("touches_border"))
        .containsExactly("30 1", "50 1", "20 1");
    assertThat(Files.readAllLines(file))
        .map(line -> String.join(",", Arrays.copyOf(line.split(",", -1), 18)))
        .containsExactly(
            "\uFEFFlabel,name,object,voxels,volume,unit,centroid_x,centroid_y,centroid_z,box_x,"
                + "box_y,box_z,box_width,box_height,box_depth,mean_red,mean_green,mean_blue",
            "1,\"Label 1\",1,2,20000,\"nm\",5,10,50,0,0,0,1,1,2,15,0,15",
            "2,\"Label 2\",2,3,30000,\"nm\",18.3333333333,10,58.3333333333,1,0,0,2,1,2,"
                + "33.3333333333,0,33.3333333333",
            "1,\"Label 1\",3,1,10000,\"nm\",25,10,25,2,0,0,1,1,1,20,0,20");
  }

  @Test
  void noNameOrUnitBecomesAFormula() throws IOException {
    List<String> names = List.of("+1", "-1", "@SUM(A1)", "\t=1", " =1", "a\n=1", "a-b");
    List<Label> labels =
        Label.numbered(7).stream().map(label -> label.withName(names.get(label.id() - 1))).toList();
    Image image = Image.of(new Grid(2, 1, 1, new Spacing(1, 1, 1, "=A1")), 8, new float[2]);
    List<CSVRecord> rows = rows(written(Export.MEASUREMENTS, image, labels, new byte[] {1, 2}));
    assertThat(rows.stream().map(row -> row.get("name")))
        .containsExactly("'+1", "'-1", "'@SUM(A1)", "'\t=1", "' =1", "a\n=1", "a-b");
    assertThat(rows.get(0).get("unit")).isEqualTo("'=A1");
  }
}
