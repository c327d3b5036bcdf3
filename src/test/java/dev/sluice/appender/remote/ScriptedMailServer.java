package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.onThread;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import javax.net.ServerSocketFactory;

/** An SMTP server whose answers a test can choose. Its users are all at example.com. */
final class ScriptedMailServer implements AutoCloseable {
  static final String OK = "250 ok";

  record Mail(List<String> users, MimeMessage message, String text) {}

  final List<Mail> mails = new CopyOnWriteArrayList<>();
  volatile String toSender = OK;
  volatile UnaryOperator<String> toUser = user -> OK;
  volatile UnaryOperator<String> toText = text -> OK;

  private final ServerSocket listener;

  ScriptedMailServer() throws IOException {
    this(ServerSocketFactory.getDefault());
  }

  ScriptedMailServer(ServerSocketFactory factory) throws IOException {
    listener = factory.createServerSocket(0, 50, InetAddress.getLoopbackAddress());
    onThread(this::accept);
  }

  int port() {
    return listener.getLocalPort();
  }

  /** "user: text" for each copy that has been delivered. */
  List<String> copies() {
    return mails.stream()
        .flatMap(mail -> mail.users().stream().map(user -> user + ": " + mail.text()))
        .toList();
  }

  private void accept() {
    try {
      while (true) {
        Socket client = listener.accept();
        onThread(() -> serve(client));
      }
    } catch (IOException ignored) {
      // This is how the server ends.
    }
  }

  private void serve(Socket client) {
    try (client) {
      BufferedReader in =
          new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1));
      List<String> users = new ArrayList<>();
      say("220 ready", client);
      for (String line; (line = in.readLine()) != null; ) {
        String answer = OK;
        if (line.startsWith("MAIL")) {
          users.clear();
          answer = toSender;
        } else if (line.startsWith("RCPT")) {
          String user = line.substring(line.indexOf('<') + 1, line.indexOf('@'));
          answer = toUser.apply(user);
          if (answer.equals(OK)) {
            users.add(user);
          }
        } else if (line.equals("DATA")) {
          say("354 go on", client);
          answer = receive(in, List.copyOf(users));
        }
        say(answer, client);
      }
    } catch (IOException | MessagingException ignored) {
      // This is how a connection ends.
    }
  }

  private String receive(BufferedReader in, List<String> users)
      throws IOException, MessagingException {
    StringBuilder data = new StringBuilder();
    for (String line; !".".equals(line = in.readLine()); ) {
      if (line == null) {
        throw new IOException("the mail has no end");
      }
      data.append(line, line.startsWith(".") ? 1 : 0, line.length()).append("\r\n");
    }
    MimeMessage message =
        new MimeMessage(null, new ByteArrayInputStream(data.toString().getBytes(ISO_8859_1)));
    String text = message.getContent().toString().stripTrailing();
    String answer = toText.apply(text);
    if (answer.equals(OK)) {
      mails.add(new Mail(users, message, text));
    }
    return answer;
  }

  private static void say(String answer, Socket client) throws IOException {
    client.getOutputStream().write((answer + "\r\n").getBytes(ISO_8859_1));
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}
