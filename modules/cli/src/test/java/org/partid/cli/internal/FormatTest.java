package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.partid.cli.internal.table.Csv;
import org.partid.cli.internal.table.Entry;
import org.partid.cli.internal.table.Latex;
import org.partid.cli.internal.table.Markdown;
import org.partid.cli.internal.table.ResultTable;

/** Tables for a paper. */
class FormatTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ; ",
      quoteCharacter = '\u00A7',
      value = {
        "=1+cmd|x ; '=1+cmd|x ; =1+cmd$|$x ; =1+cmd\\|x",
        "@a_b ; '@a_b ; @a\\_b ; \\@a\\_b",
        "-2+3--x ; '-2+3--x ; -2+3-{}-x ; -2+3--x",
        "-0.25 ; -0.25 ; $-0.25$ ; -0.25",
        "-1.5e-07 ; -1.5e-07 ; $-1.5\\times10^{-7}$ ; -1.5e-07",
        "-inf ; -inf ; $-\\infty$ ; -inf",
        "a;=b ; \"a;=b\" ; a;=b ; a;=b",
        "\\input{x}% ; \\input{x}% ; \\textbackslash{}input\\{x\\}\\% ; \\\\input\\{x\\}%",
        "[a](http://b) ; [a](http://b) ; {[}a{]}(http://b) ; \\[a\\](http\\://b)",
        "<b>&*$ ; <b>&*$ ; $<$b$>$\\&{*}\\$ ; \\<b\\>\\&\\*\\$",
        "θ₁Ωω ; θ₁Ωω ; $\\theta$$_1$$\\Omega$$\\omega$ ; θ₁Ωω"
      })
  void textStaysTextAndNumbersNumbers(String text, String csv, String latex, String markdown) {
    ResultTable table = new ResultTable("").left("x").row(text);
    assertEquals("x\n" + csv + "\n", Csv.of(table));
    assertEquals(latex + " \\\\", Latex.of(table).lines().toList().get(5));
    assertEquals("| " + markdown + " |", Markdown.of(table).lines().toList().get(2));
  }

  @Test
  void aLineBreakStartsNoRowAndEndsNoComment() {
    ResultTable table = new ResultTable("- a\n\\bye").column('r', Entry.text("\t=x")).row("b\r\nc");
    assertEquals("\"'\t=x\"\n\"b\r\nc\"\n", Csv.of(table));
    assertEquals(
        """
        % - a \\bye
        \\begin{tabular}{r}
        \\hline
         =x \\\\
        \\hline
        b  c \\\\
        \\hline
        \\end{tabular}
        """,
        Latex.of(table));
    assertEquals("|   =x |\n| ---: |\n| b  c |\n\n\\- a \\\\bye\n", Markdown.of(table));
  }

  @ParameterizedTest
  @CsvSource({
    "ci --method=penalized, /targets/a/upper_se,"
        + " 'target,lower,upper,status,lower_estimate,lower_se,upper_estimate,upper_se', 7",
    "'ci --method=two-step,self-normalized', /methods/two-step/targets/a/lower,"
        + " 'target,method,lower,upper,status', 2",
    "bounds, /targets/a/upper, 'target,lower,upper,status', 2",
    "'test --at=a=2,b=1', /statistic, 'at,target,statistic,critical_value,p_value,decision', 3"
  })
  void eachFormatHoldsTheNumbersOfTheJson(String line, String pointer, String header, int field)
      throws IOException {
    Path model = Inputs.model(folder, "m.yaml", Inputs.MODEL);
    String[] words = line.split(" ", -1);
    Function<String, Run> run =
        format ->
            Run.of(
                Stream.concat(Stream.of(words), Stream.of(model, "--target=a", "--format", format))
                    .toArray());
    double value = run.apply("json").json().requiredAt(pointer).asDouble();
    List<String> csv = run.apply("csv").out().lines().toList();
    assertEquals(header, csv.get(0));
    assertEquals(value, Double.parseDouble(csv.get(1).split(",", -1)[field]), 1e-10);
    assertTrue(run.apply("latex").out().contains(Reports.fixed(value)));
    assertTrue(run.apply("markdown").out().contains(" " + Reports.fixed(value) + " |"));
  }

  @Test
  void anUnfinishedSearchHasNoNumbers() throws IOException {
    Path model = Inputs.model(folder, "m.yaml", Inputs.MODEL);
    Run run = Run.of("ci", model, "--target=a", "--evaluations=10", "--format=csv");
    assertEquals(
        List.of(1, "target,lower,upper,status\na,,,not-converged\n"),
        List.of(run.status(), run.out()));
  }

  @Test
  void aSetsTableNamesItsGap() throws IOException {
    Path model =
        Inputs.model(
            folder,
            "m.yaml",
            "{data: d.csv, parameters: {a: [-3, 3]}, moments: ['E[low + 1] <= a^2']}");
    String table = Run.of("set", model, "--method=self-normalized", "--format=markdown").out();
    assertTrue(
        table.contains("| -3.0000 | 3.0000 | ok")
            && table.contains("a: no accepted value was found between -0.9"),
        table);
  }

  @Test
  void aComparisonHasATable() {
    Run run =
        Run.of(
            "compare",
            Run.ROOT.resolve("examples/diet.mps"),
            "--only=dense",
            "--time-limit=0.3",
            "--format=csv");
    assertTrue(
        run.out()
            .startsWith(
                "back_end,status,value,distance,residual,median_ms,x_fastest\n"
                    + "dense,optimal,2.79545454545,"),
        run.out());
    assertFalse(run.err().contains("ignored"), run.err());
  }
}
