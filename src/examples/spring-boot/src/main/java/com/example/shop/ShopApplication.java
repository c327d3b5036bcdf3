package com.example.shop;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** A service with no line of Sluice in it. Try /orders/7, /orders/0 and /actuator/loggers. */
@SpringBootApplication
@RestController
public class ShopApplication {
  private static final Logger LOG = LoggerFactory.getLogger(ShopApplication.class);

  public static void main(String[] arguments) {
    SpringApplication.run(ShopApplication.class, arguments);
    LOG.info("Opened the till with password={}", "hunter2");
  }

  @GetMapping("/orders/{id}")
  String order(@PathVariable("id") int id) {
    LOG.debug("Looking for order {}", id);
    if (id == 0) {
      throw new IllegalArgumentException("orders count from 1");
    }
    return "order " + id;
  }
}
