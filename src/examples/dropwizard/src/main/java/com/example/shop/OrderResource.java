package com.example.shop;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

@Path("/orders/{id}")
public class OrderResource {
  private static final Logger LOG = LoggerFactory.getLogger(OrderResource.class);

  @GET
  public String order(@PathParam("id") int id) {
    LOG.debug("Looking for order {}", id);
    if (id == 0) {
      LOG.error("Order {} is broken", id, new IllegalStateException("no stock"));
    } else {
      LOG.info("Found order {}", id);
    }
    return "order " + id;
  }
}
