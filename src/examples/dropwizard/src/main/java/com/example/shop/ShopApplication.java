package com.example.shop;

import dev.sluice.dropwizard.SluiceApplication;
import io.dropwizard.configuration.EnvironmentVariableSubstitutor;
import io.dropwizard.configuration.SubstitutingSourceProvider;
import io.dropwizard.core.Configuration;
import io.dropwizard.core.setup.Bootstrap;
import io.dropwizard.core.setup.Environment;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An ordinary Dropwizard service. Only its superclass says that it logs through Sluice. */
public class ShopApplication extends SluiceApplication<Configuration> {
  private static final Logger LOG = LoggerFactory.getLogger(ShopApplication.class);

  public static void main(String[] args) throws Exception {
    new ShopApplication().run(args);
  }

  @Override
  public void initialize(Bootstrap<Configuration> bootstrap) {
    LOG.info("Reading the config");
    bootstrap.setConfigurationSourceProvider(
        new SubstitutingSourceProvider(
            bootstrap.getConfigurationSourceProvider(), new EnvironmentVariableSubstitutor(false)));
  }

  @Override
  public void run(Configuration configuration, Environment environment) {
    environment.jersey().register(new OrderResource());
    environment
        .admin()
        .addServlet("prometheus", Prometheus.servlet(environment.metrics()))
        .addMapping("/prometheus");
  }
}
