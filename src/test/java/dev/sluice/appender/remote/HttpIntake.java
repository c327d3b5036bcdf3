package dev.sluice.appender.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** An HTTP server that answers as a test says, and keeps the requests. */
final class HttpIntake implements AutoCloseable {
  record Request(String target, Headers headers, byte[] body) {
    String text() {
      return new String(body, UTF_8);
    }
  }

  record Reply(int status, byte[] body) {
    static final Reply OK = new Reply(200, "");

    Reply(int status, String text) {
      this(status, text.getBytes(UTF_8));
    }
  }

  @FunctionalInterface
  interface Behaviour {
    Reply answer(Request request) throws IOException;
  }

  final List<Request> requests = new CopyOnWriteArrayList<>();
  volatile Behaviour behaviour;
  private final HttpServer server;

  HttpIntake(Behaviour behaviour) {
    this(behaviour, plain());
  }

  HttpIntake(Behaviour behaviour, HttpServer unbound) {
    this.behaviour = behaviour;
    server = unbound;
    try {
      server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/", this::handle);
    server.start();
  }

  private static HttpServer plain() {
    try {
      return HttpServer.create();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Request request =
          new Request(
              exchange.getRequestURI().toString(),
              exchange.getRequestHeaders(),
              exchange.getRequestBody().readAllBytes());
      requests.add(request);
      Reply reply = behaviour.answer(request);
      // A length of 0 makes it answer in chunks.
      exchange.sendResponseHeaders(reply.status(), reply.body().length == 0 ? -1 : 0);
      exchange.getResponseBody().write(reply.body());
    }
  }

  int port() {
    return server.getAddress().getPort();
  }

  String url() {
    return "http://127.0.0.1:" + port();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
