package ro.hashtags;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SparkConf;
import org.apache.spark.streaming.Durations;
import org.apache.spark.streaming.api.java.JavaPairDStream;
import org.apache.spark.streaming.api.java.JavaStreamingContext;
import scala.Tuple2;

/** Ranks the hashtags of the tweets in a Pub/Sub subscription, over a sliding window. */
@SuppressWarnings("deprecation") // DStreams still run on Spark 3.5.
public final class TrendingHashtags {
  private static final String SUBSCRIPTION = "tweets-subscription";
  private static final String USAGE =
      "Give: <project> <window seconds> <slide seconds> <minutes to run, or 0> <checkpoint directory>."
          + " The window must be a multiple of the slide.";

  private TrendingHashtags() {}

  public static void main(String[] args) {
    if (args.length != 5
        || !String.join(" ", args[1], args[2], args[3]).matches("([1-9]\\d{0,8} ){2}\\d{1,9}")
        || Long.parseLong(args[1]) % Long.parseLong(args[2]) != 0) {
      System.err.println(USAGE);
      System.exit(2);
    }
    String project = args[0];
    long window = Long.parseLong(args[1]);
    long slide = Long.parseLong(args[2]);
    long minutes = Long.parseLong(args[3]);
    String checkpoints = checkpointsOfThisJob(args[4]);

    try {
      run(
          JavaStreamingContext.getOrCreate(
              checkpoints, () -> create(project, window, slide, checkpoints)),
          minutes);
    } catch (Throwable failure) {
      failure.printStackTrace();
      // Spark's threads would keep the driver alive, and Dataproc restarts only one that ends.
      System.exit(1);
    }
  }

  /**
   * A checkpoint names its job's jar, which Dataproc deletes with the job, so each job needs a
   * folder of its own. A restarted job keeps its id.
   */
  private static String checkpointsOfThisJob(String directory) {
    return Arrays.stream(new SparkConf().get("spark.yarn.tags", "").split(","))
        .filter(tag -> tag.startsWith("dataproc_job_"))
        .findFirst()
        .map(tag -> directory + "/" + tag)
        .orElse(directory);
  }

  private static void run(JavaStreamingContext streaming, long minutes)
      throws InterruptedException {
    streaming.start();
    if (minutes > 0 && !streaming.awaitTerminationOrTimeout(TimeUnit.MINUTES.toMillis(minutes))) {
      streaming.stop(true, true);
    }
    // After a stop, this throws if one of the last windows failed.
    streaming.awaitTermination();
  }

  private static JavaStreamingContext create(
      String project, long window, long slide, String checkpoints) {
    // The receiver's promise rests on the log, so it is not left to the submitter.
    SparkConf conf =
        new SparkConf()
            .setAppName("TrendingHashtags")
            .set("spark.streaming.receiver.writeAheadLog.enable", "true")
            // A batching log closes with the receiver, and a stop then drops the last tweets.
            .set("spark.streaming.driver.writeAheadLog.allowBatching", "false");
    JavaStreamingContext streaming = new JavaStreamingContext(conf, Durations.seconds(slide));
    streaming.checkpoint(checkpoints);

    String subscription = "projects/" + project + "/subscriptions/" + SUBSCRIPTION;
    RankingStore store = new RankingStore(project);
    JavaPairDStream.fromJavaDStream(
            streaming.receiverStream(new PubsubReceiver(subscription, checkpoints)))
        .window(Durations.seconds(window), Durations.seconds(slide))
        .foreachRDD(
            (tweets, time) -> {
              Instant end = Instant.ofEpochMilli(time.milliseconds());
              List<Tuple2<String, Long>> ranking = Hashtags.rank(tweets);
              print(window, end, ranking);
              store.save(end, ranking);
            });
    return streaming;
  }

  private static void print(long window, Instant end, List<Tuple2<String, Long>> ranking) {
    // System.out follows the locale, and a server's often knows only ASCII.
    PrintStream out = new PrintStream(System.out, true, UTF_8);
    out.printf(
        "The %d seconds up to %s:%s%n", window, end, ranking.isEmpty() ? " no hashtags" : "");
    ranking.forEach(hashtag -> out.printf("%8d  #%s%n", hashtag._2(), hashtag._1()));
  }
}
