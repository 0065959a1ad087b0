import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.partid.data.Column;
import org.partid.data.Table;
import org.partid.method.Estimate;
import org.partid.method.Interval;
import org.partid.semiinfinite.Quantity;
import org.partid.semiinfinite.SequenceProgram;

/**
 * What share of men can earn $1,500 a week or more, given only the mean and the mean square of the
 * wage? The parameter is a sequence: the share who earn j hundred dollars, for j = 0, 1, 2...
 */
public final class HighEarners {
  private HighEarners() {}

  public static void main(String[] arguments) {
    Table data =
        Table.read(Path.of(arguments.length > 0 ? arguments[0] : "examples/cps/cps1988.csv"));
    Column wage = data.find("wage").get(0);
    double[] hundreds =
        IntStream.range(0, data.rows())
            .mapToDouble(i -> Math.floor(wage.number(i) / 100))
            .toArray();
    List<Quantity> totals =
        List.of(
            Quantity.known(1),
            Quantity.mean(hundreds),
            Quantity.mean(Arrays.stream(hundreds).map(j -> j * j).toArray()));

    Interval share =
        SequenceProgram.of(
                data.rows(),
                totals,
                j -> SequenceProgram.Term.known(j >= 15 ? 1 : 0, 1, j, (double) j * j),
                1000)
            .interval("share");

    Interval.Point highest = share.highest().orElseThrow();
    Estimate bound = highest.estimate().orElseThrow();
    System.out.printf(
        "at most %.4f (standard error %.4f), from %s%n",
        bound.value(), bound.standardError(), highest.at());
    System.out.printf("95%% interval: %.4f to %.4f%n", share.lower(), share.upper());
    share.warnings().forEach(System.err::println);
  }
}
