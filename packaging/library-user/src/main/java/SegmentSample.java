import java.nio.file.Path;
import org.pottsflow.LabelImage;
import org.pottsflow.PottsFlow;

public class SegmentSample {
  public static void main(String[] arguments) {
    LabelImage labels =
        PottsFlow.open(Path.of("images/still-life.jpg"))
            .withSeeds(Path.of("images/seeds/still-life.png"))
            .segment();
    labels.save(Path.of("labels.png"));
    System.out.println("kernel: " + labels.kernel());
  }
}
