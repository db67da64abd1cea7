package ro.hashtags;

import com.google.auth.oauth2.GoogleCredentials;
import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;

/** One Google REST API, or its emulator. REST keeps gRPC's many jars away from Spark's. */
final class GoogleApi {
  /** Longer than Pub/Sub holds a pull that finds nothing. */
  private static final Duration TIMEOUT = Duration.ofMinutes(2);

  private static final Gson GSON = new Gson();

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final String root;
  private final GoogleCredentials credentials;

  GoogleApi(String service) throws IOException {
    String emulator = System.getenv(service.toUpperCase(Locale.ROOT) + "_EMULATOR_HOST");
    root = emulator == null ? "https://" + service + ".googleapis.com" : "http://" + emulator;
    credentials =
        emulator == null
            ? GoogleCredentials.getApplicationDefault()
                .createScoped("https://www.googleapis.com/auth/" + service)
            : null;
  }

  JsonObject post(String path, Map<String, ?> body) throws IOException, InterruptedException {
    URI uri = URI.create(root + "/v1/" + path);
    HttpRequest.Builder request =
        HttpRequest.newBuilder(uri)
            .timeout(TIMEOUT)
            .header("content-type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(GSON.toJson(body)));
    if (credentials != null) {
      credentials
          .getRequestMetadata(uri)
          .forEach((name, values) -> request.header(name, values.get(0)));
    }
    HttpResponse<String> response =
        http.send(request.build(), HttpResponse.BodyHandlers.ofString());
    if (response.statusCode() != 200) {
      throw new IOException(uri + " answered " + response.statusCode() + ": " + response.body());
    }
    return GSON.fromJson(response.body(), JsonObject.class);
  }
}
