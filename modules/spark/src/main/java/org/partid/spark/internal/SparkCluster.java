package org.partid.spark.internal;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.partid.data.InputException;
import org.partid.studies.internal.Engine;
import org.partid.studies.internal.Plan;

/**
 * Starts a Spark application for a study. Any {@code spark.*} system property overrides its
 * defaults.
 */
public final class SparkCluster implements Engine.Cluster {
  private static final String FLAG = "--spark";
  private static final String SUBMITTED = "submitted";
  private static final String MASTER = "spark.master";
  private static final Pattern KNOWN =
      Pattern.compile("local(\\[([1-9]\\d*|\\*)(,\\d+)?])?|spark://[^\\s/]+:\\d+|yarn|k8s://\\S+");
  private static final Pattern THIS_MACHINE =
      Pattern.compile("local.*|spark://(127\\.0\\.0\\.1|localhost):\\d+");

  @Override
  public Engine at(String master) {
    boolean submitted = System.getProperty("spark.submit.deployMode") != null;
    if (master.equals(SUBMITTED) ? !submitted : !KNOWN.matcher(master).matches()) {
      throw new InputException(
          FLAG,
          "`" + master + "` names no Spark master here",
          "Give spark://HOST:PORT or local[N]; or, under spark-submit, `" + SUBMITTED + "`.");
    }
    if (!submitted && System.getProperty("log4j2.configurationFile") == null) {
      System.setProperty("log4j2.configurationFile", "org/partid/spark/internal/log4j2.properties");
    }
    return (plan, units, sink) -> run(configuration(master, submitted, plan), plan, units, sink);
  }

  private static SparkConf configuration(String master, boolean submitted, Plan plan) {
    var conf = new SparkConf();
    if (!master.equals(SUBMITTED)) {
      conf.setMaster(master);
    }
    conf.setAppName("partid study " + plan.design().name())
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        // Spark has other versions of some of our libraries.
        .setIfMissing(
            "spark.executor.userClassPathFirst",
            Boolean.toString(submitted || !master.startsWith("local")));
    if (THIS_MACHINE.matcher(conf.get(MASTER)).matches()) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    }
    return submitted || master.startsWith("local")
        ? conf
        : conf.setIfMissing("spark.jars", ownJars());
  }

  /**
   * Returns the jars of the class path, plug-ins included, but for those that lie beside Spark's.
   */
  private static String ownJars() {
    try {
      Path sparks =
          Path.of(SparkConf.class.getProtectionDomain().getCodeSource().getLocation().toURI())
              .getParent();
      return String.join(
          ",",
          Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
              .filter(entry -> entry.endsWith(".jar"))
              .map(entry -> Path.of(entry).toAbsolutePath())
              .filter(jar -> sparks == null || !jar.startsWith(sparks))
              .map(jar -> jar.toUri().toString())
              .toList());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void run(SparkConf conf, Plan plan, int[] units, Engine.Sink sink) {
    try (var spark = new JavaSparkContext(conf)) {
      Waves.run(spark, plan, units, sink);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the study was interrupted");
    } catch (InputException e) {
      throw e;
    } catch (Exception e) {
      // Spark throws checked exceptions that it does not declare.
      Throwable cause = e instanceof ExecutionException && e.getCause() != null ? e.getCause() : e;
      throw new Engine.Stopped(
          "Spark at "
              + conf.get(MASTER)
              + " stopped: "
              + String.valueOf(cause.getMessage()).lines().findFirst().orElse("")
              + "\n  Check that the master and its workers run Spark "
              + org.apache.spark.package$.MODULE$.SPARK_VERSION()
              + ". With --checkpoint, the same command resumes.",
          e);
    }
  }
}
