package ro.hashtags;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.streaming.receiver.Receiver;
import scala.Tuple2;

/** Receives each message as its id and text, and acknowledges it only once Spark has logged it. */
final class PubsubReceiver extends Receiver<Tuple2<String, String>> {
  private static final long serialVersionUID = 1;
  private static final int MESSAGES_PER_PULL = 1000;
  private static final int PAUSE_MS = 200;

  private final String subscription;
  private final String checkpointDirectory;

  PubsubReceiver(String subscription, String checkpointDirectory) {
    // The write-ahead log is the second copy.
    super(StorageLevel.MEMORY_AND_DISK_SER());
    this.subscription = subscription;
    this.checkpointDirectory = checkpointDirectory;
  }

  @Override
  public void onStart() {
    Thread thread = new Thread(this::receive, "pubsub-receiver");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void onStop() {
    // The thread sees isStopped() and ends.
  }

  private void receive() {
    try {
      awaitFirstCheckpoint();
      GoogleApi pubsub = new GoogleApi("pubsub");
      while (!isStopped()) {
        JsonArray received =
            pubsub
                .post(subscription + ":pull", Map.of("maxMessages", MESSAGES_PER_PULL))
                .getAsJsonArray("receivedMessages");
        if (received == null || received.isEmpty() || isStopped()) {
          Thread.sleep(PAUSE_MS);
        } else {
          pubsub.post(subscription + ":acknowledge", Map.of("ackIds", storeAll(received)));
        }
      }
    } catch (Exception e) {
      if (!isStopped()) {
        restart("Cannot receive from " + subscription, e);
      }
    }
  }

  /**
   * A driver that finds no checkpoint starts afresh and ignores the log, with all that is in it.
   */
  private void awaitFirstCheckpoint() throws IOException, InterruptedException {
    Path checkpoints = new Path(checkpointDirectory, "checkpoint-*");
    while (!isStopped()
        && checkpoints.getFileSystem(new Configuration()).globStatus(checkpoints).length == 0) {
      Thread.sleep(PAUSE_MS);
    }
  }

  /** Returns the messages' ack ids. */
  private List<String> storeAll(JsonArray received) {
    List<Tuple2<String, String>> tweets = new ArrayList<>();
    List<String> ackIds = new ArrayList<>();
    for (JsonElement element : received) {
      JsonObject message = element.getAsJsonObject().getAsJsonObject("message");
      String data = message.has("data") ? message.get("data").getAsString() : "";
      String text = new String(Base64.getDecoder().decode(data), UTF_8);
      tweets.add(new Tuple2<>(message.get("messageId").getAsString(), text));
      ackIds.add(element.getAsJsonObject().get("ackId").getAsString());
    }
    // Unlike storing a single item, this returns only when the block is in the write-ahead log.
    store(tweets.iterator());
    return ackIds;
  }
}
