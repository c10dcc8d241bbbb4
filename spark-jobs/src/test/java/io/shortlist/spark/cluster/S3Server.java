package io.shortlist.spark.cluster;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.shortlist.spark.Child;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;

/** S3Proxy on loopback with the bucket "shop". S3A reaches it through a relay that can fail. */
final class S3Server implements AutoCloseable {
  /** What the relay does with a request. */
  enum Fault {
    NONE,
    SLOW_DOWN,
    INTERNAL_ERROR,
    /** The server does the work, and the client never hears of it. */
    LOST_ANSWER
  }

  private static final String BUCKET = "shop";
  private static final String SETTINGS = "s3-on-loopback.xml";
  private static final InetSocketAddress ANY_PORT = new InetSocketAddress("127.0.0.1", 0);
  private static final String HOP_HEADERS =
      "(?i)connection|content-length|expect|host|transfer-encoding";

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Configuration settings = new Configuration(false);
  private final HttpServer relay;
  private final Child server;
  private final HttpClient toServer;
  private final S3Client direct;
  private volatile Function<String, Fault> faults = request -> Fault.NONE;

  S3Server(Path folder) throws IOException {
    System.setProperty("aws.disableEc2Metadata", "true");
    System.setProperty("sun.net.httpserver.nodelay", "true");
    relay = HttpServer.create(ANY_PORT, 0);
    System.setProperty("shortlist.s3.port", Integer.toString(relay.getAddress().getPort()));
    Configuration.addDefaultResource(SETTINGS);
    settings.addResource(SETTINGS);
    String key = settings.get("fs.s3a.bucket.shop.access.key");
    String secret = settings.get("fs.s3a.bucket.shop.secret.key");

    InetSocketAddress address;
    try (ServerSocket free = new ServerSocket(0, 1, ANY_PORT.getAddress())) {
      address = new InetSocketAddress("127.0.0.1", free.getLocalPort());
    }
    URI endpoint = URI.create("http://127.0.0.1:" + address.getPort());
    Files.writeString(
        folder.resolve("s3proxy.conf"),
        """
        s3proxy.endpoint=%s
        s3proxy.authorization=aws-v2-or-v4
        s3proxy.identity=%s
        s3proxy.credential=%s
        s3proxy.ignore-unknown-headers=true
        jclouds.provider=transient
        jclouds.identity=none
        jclouds.credential=none
        """
            .formatted(endpoint, key, secret));
    List<String> java = List.of("java", "-Xmx512m", "-XX:TieredStopAtLevel=1", "-jar");
    Path jar = Child.BUILD.resolve("s3proxy.jar");
    server = Child.start(folder, Map.of(), java, jar, "--properties", "s3proxy.conf");

    // Sent as to a proxy, a request keeps the host that it was signed with.
    toServer =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(ProxySelector.of(address))
            .build();
    direct =
        S3Client.builder()
            .endpointOverride(endpoint)
            .region(Region.US_EAST_1)
            .forcePathStyle(true)
            .credentialsProvider(
                StaticCredentialsProvider.create(AwsBasicCredentials.create(key, secret)))
            .build();
  }

  void start() throws Exception {
    relay.createContext("/", this::relay);
    relay.setExecutor(threads);
    relay.start();
    server.await(() -> (server.log() + Files.readString(server.out())).contains("Started Server@"));
    direct.createBucket(request -> request.bucket(BUCKET));
  }

  /** Sets what happens to each request, given as in "PUT /shop/nights/LATEST". */
  void fail(Function<String, Fault> choice) {
    faults = choice;
  }

  /** One GET, as a serving system would send it, which meets no fault. A byte is a character. */
  String get(String key) {
    return direct
        .getObjectAsBytes(request -> request.bucket(BUCKET).key(key))
        .asString(StandardCharsets.ISO_8859_1);
  }

  /** The launcher's options for a Spark that reaches this server. */
  List<String> sparkOptions() {
    List<String> options = new ArrayList<>(List.of("--driver-class-path", TestLibraries.s3a()));
    for (Map.Entry<String, String> entry : settings) {
      String key = entry.getKey();
      options.addAll(List.of("--conf", "spark.hadoop." + key + "=" + settings.get(key)));
    }
    return options;
  }

  private void relay(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] body = exchange.getRequestBody().readAllBytes();
      String method = exchange.getRequestMethod();
      Fault fault = faults.apply(method + " " + exchange.getRequestURI());
      if (fault == Fault.SLOW_DOWN || fault == Fault.INTERNAL_ERROR) {
        exchange.sendResponseHeaders(fault == Fault.SLOW_DOWN ? 503 : 500, -1);
        return;
      }
      String target = "http://127.0.0.1:" + relay.getAddress().getPort() + exchange.getRequestURI();
      HttpRequest.Builder request =
          HttpRequest.newBuilder(URI.create(target))
              .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
      exchange.getRequestHeaders().entrySet().stream()
          .filter(header -> !header.getKey().matches(HOP_HEADERS))
          .forEach(header -> request.header(header.getKey(), String.join(",", header.getValue())));
      HttpResponse<byte[]> answer =
          toServer.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray()).join();
      if (fault == Fault.NONE) {
        answer.headers().map().forEach(exchange.getResponseHeaders()::put);
        exchange.getResponseHeaders().remove("Transfer-Encoding");
        int length = answer.body().length;
        exchange.sendResponseHeaders(answer.statusCode(), length == 0 ? -1 : length);
        exchange.getResponseBody().write(answer.body());
      }
    }
  }

  @Override
  public void close() {
    relay.stop(0);
    threads.shutdownNow();
    direct.close();
    server.close();
  }
}
