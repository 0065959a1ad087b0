import java.nio.file.Path;
import org.partid.method.Interval;
import org.partid.moments.Model;
import org.partid.projection.CalibratedProjection;

/**
 * One of the example's intervals, from Java. Run it from partid's folder:
 *
 * <pre>java -cp "$(partid --classpath)" examples/entry-game/EntryGame.java</pre>
 */
@SuppressWarnings("DefaultPackage") // It runs as a single source file.
public final class EntryGame {
  private EntryGame() {}

  public static void main(String[] arguments) {
    Model model = Model.load(Path.of("examples/entry-game/model.yaml"));
    Interval interval =
        CalibratedProjection.withDefaults().withLevel(0.95).interval(model, "rival1");
    if (interval.status() == Interval.Status.OK) {
      System.out.printf("rival1 is in [%.4f, %.4f]%n", interval.lower(), interval.upper());
    } else {
      System.out.println("rival1: " + interval.status());
    }
    interval.warnings().forEach(System.err::println);
  }
}
