import java.util.Locale;
import java.util.Random;

/** Prints one data file: {@code java Simulate.java markets > markets.csv}, and so on. */
@SuppressWarnings("DefaultPackage") // It runs as a single source file.
public final class Simulate {
  private static final Random RANDOM = new Random(1);

  private Simulate() {}

  public static void main(String[] arguments) {
    switch (arguments[0]) {
      case "indices" -> indices();
      case "markets" -> markets();
      case "products" -> products();
      case "profits" -> profits();
      default -> throw new IllegalArgumentException("give indices, markets, products or profits");
    }
  }

  private static void print(String format, Object... values) {
    System.out.print(String.format(Locale.ROOT, format, values) + "\n");
  }

  private static void indices() {
    print("x1,x2,x3");
    for (int row = 0; row < 250; row++) {
      print("%.4f,%.4f,%.4f", RANDOM.nextGaussian(), RANDOM.nextGaussian(), RANDOM.nextGaussian());
    }
  }

  private static void markets() {
    print("z1,z2,y1,y2");
    for (int market = 0; market < 1000; market++) {
      double z1 = Math.min(4, RANDOM.nextInt(10)) / 2.0 - 1;
      int tenth = RANDOM.nextInt(10);
      double z2 = tenth == 0 ? -0.5 : tenth == 1 ? 0.5 : 0;
      double alone1 = 0.9 * z1 + RANDOM.nextGaussian();
      double alone2 = 0.9 * z2 + RANDOM.nextGaussian();
      print("%.1f,%.1f,%s", z1, z2, equilibrium(alone1, alone1 - 0.5, alone2, alone2 - 0.5));
    }
  }

  /**
   * Takes each firm's gain alone and beside its rival. Where either could enter, firm 1 mostly
   * does.
   */
  private static String equilibrium(double alone1, double both1, double alone2, double both2) {
    boolean first = alone1 > 0 && both2 <= 0;
    boolean second = alone2 > 0 && both1 <= 0;
    if (first && second) {
      return RANDOM.nextDouble() < 0.7 ? "1,0" : "0,1";
    }
    return first ? "1,0" : second ? "0,1" : alone1 > 0 ? "1,1" : "0,0";
  }

  private static double profit(double size, int rival) {
    return Math.exp(0.1 + 0.3 * size - 0.2 * rival);
  }

  private static void products() {
    print("size,y1,y2");
    for (int market = 0; market < 600; market++) {
      double size = RANDOM.nextGaussian();
      double cost1 = 0.5 + RANDOM.nextDouble();
      double cost2 = 0.5 + RANDOM.nextDouble();
      double alone = profit(size, 0);
      double both = profit(size, 1);
      print("%.4f,%s", size, equilibrium(alone - cost1, both - cost1, alone - cost2, both - cost2));
    }
  }

  private static void profits() {
    RANDOM.setSeed(2);
    print("size,rival,profit");
    for (int product = 0; product < 150; product++) {
      double size = RANDOM.nextGaussian();
      int rival = RANDOM.nextInt(2);
      print("%.4f,%d,%.4f", size, rival, profit(size, rival) * 2 * RANDOM.nextDouble());
    }
  }
}
