package dev.sluice.spring.app;

import jakarta.annotation.PreDestroy;
import jakarta.servlet.Filter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;

/** A web service that writes its port to a file. */
@EnableAutoConfiguration
public class Shop {
  private static final Logger LOG = LoggerFactory.getLogger("shop.orders");

  public static void main(String[] arguments) throws IOException {
    Environment environment = SpringApplication.run(Shop.class, arguments).getEnvironment();

    // What a test suite does: a second context beside the first, and a capture of the output.
    SpringApplication second = new SpringApplication(Object.class);
    second.setWebApplicationType(WebApplicationType.NONE);
    second.run("--logging.pattern.console=%m", "--logging.level.second=TRACE").close();
    PrintStream out = System.out;
    ByteArrayOutputStream captured = new ByteArrayOutputStream();
    System.setOut(new PrintStream(captured));
    LoggerFactory.getLogger("second").trace("seen at once");
    System.setOut(out);
    Files.write(Path.of("captured"), captured.toByteArray());

    Files.move(
        Files.writeString(Path.of("port.tmp"), environment.getProperty("local.server.port")),
        Path.of("port"),
        StandardCopyOption.ATOMIC_MOVE);
  }

  @Bean
  Filter orders() {
    return (request, response, chain) -> {
      String order = request.getParameter("order");
      if (order == null) {
        chain.doFilter(request, response);
      } else if (order.equals("0")) {
        throw new IllegalStateException("no such order");
      } else {
        LOG.debug("looking for order {}", order);
        LOG.info("found order {}", order);
      }
    };
  }

  @PreDestroy
  void close() {
    for (int i = 1; i <= 500; i++) {
      LOG.info("closing till {}", i);
    }
  }
}
