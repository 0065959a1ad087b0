import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.partid.data.Column;
import org.partid.data.Table;
import org.partid.solver.EstimatedProgram;
import org.partid.solver.EstimatedValue;
import org.partid.solver.LinearProgram;
import org.partid.solver.Solvers;

/**
 * Knowing only the share of men who live in a city and the share who earn $300 a week, how few can
 * do both? The variables are the shares who do both, only the first, only the second, and neither.
 */
public final class Overlap {
  private Overlap() {}

  public static void main(String[] arguments) {
    Table data =
        Table.read(Path.of(arguments.length > 0 ? arguments[0] : "examples/cps/cps1988.csv"));
    Column smsa = data.find("smsa").get(0);
    Column wage = data.find("wage").get(0);
    double[] city = indicator(data, i -> smsa.text(i).orElse("").equals("yes"));
    double[] earns = indicator(data, i -> wage.number(i) >= 300);

    LinearProgram.Builder builder =
        LinearProgram.minimize(1, 0, 0, 0)
            .row(mean(city), new double[] {1, 1, 0, 0}, mean(city))
            .row(mean(earns), new double[] {1, 0, 1, 0}, mean(earns))
            .row(1, new double[] {1, 1, 1, 1}, 1);
    IntStream.range(0, 4).forEach(cell -> builder.bounds(cell, 0, 1));
    EstimatedValue least =
        EstimatedProgram.of(builder.build())
            .withRowBound(0, city)
            .withRowBound(1, earns)
            .solve(Solvers.withDefaults());

    System.out.printf(
        "at least %.4f (standard error %.4f)%n", least.value(), least.standardError());
    least.warnings().forEach(System.err::println);
  }

  private static double[] indicator(Table data, IntPredicate holds) {
    return IntStream.range(0, data.rows()).mapToDouble(i -> holds.test(i) ? 1 : 0).toArray();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }
}
