/**
 * An SLF4J back end that runs a Dropwizard-style logging block.
 *
 * <p>The build adds this descriptor to the jar after compiling, so that the code and its tests can
 * use libraries that do not work as modules. ModulesIT holds it to the jar's packages.
 */
module dev.sluice {
  requires transitive com.codahale.metrics;
  requires transitive com.fasterxml.jackson.annotation;
  requires transitive jakarta.validation;
  requires transitive org.slf4j;
  requires com.fasterxml.jackson.databind;
  requires com.fasterxml.jackson.dataformat.yaml;
  requires org.yaml.snakeyaml;
  requires org.hibernate.validator;
  // Hibernate Validator 8 is an automatic module, and so cannot ask for these two itself.
  requires com.fasterxml.classmate;
  requires org.jboss.logging;
  requires java.logging;
  requires java.management;
  requires java.naming;
  requires java.net.http;
  requires java.sql;
  requires static ch.qos.logback.access.common;
  requires static ch.qos.logback.classic;
  requires static ch.qos.logback.core;
  requires static com.codahale.metrics.health;
  requires static com.cronutils;
  requires static com.fasterxml.jackson.module.blackbird;
  requires static com.github.luben.zstd_jni;
  requires static info.picocli;
  requires static io.dropwizard.configuration;
  requires static io.dropwizard.core;
  requires static io.dropwizard.jackson;
  requires static io.dropwizard.jersey;
  requires static io.dropwizard.logging;
  requires static io.dropwizard.request.logging;
  requires static io.dropwizard.servlets;
  requires static io.opentelemetry.api;
  requires static io.opentelemetry.context;
  requires static jakarta.mail;
  requires static jakarta.messaging;
  requires static jakarta.persistence;
  requires static java.driver.core;
  requires static kafka.clients;
  requires static micrometer.core;
  requires static org.apache.avro.ipc;
  requires static org.apache.avro;
  requires static org.apache.commons.compress;
  requires static org.apache.flume.sdk;
  requires static org.eclipse.angus.mail;
  requires static org.eclipse.jetty.server;
  requires static org.jspecify;
  requires static org.junit.jupiter.api;
  requires static org.mongodb.bson;
  requires static org.mongodb.driver.core;
  requires static org.mongodb.driver.sync.client;
  requires static org.tukaani.xz;
  requires static org.zeromq.jeromq;
  requires static redis.clients.jedis;
  requires static spring.boot;
  requires static spring.boot.autoconfigure;
  requires static spring.context;
  requires static spring.core;

  exports dev.sluice;
  exports dev.sluice.appender.console;
  exports dev.sluice.appender.file;
  exports dev.sluice.appender.file.converter;
  exports dev.sluice.appender.file.policy;
  exports dev.sluice.appender.remote;
  exports dev.sluice.appender.wrapper;
  exports dev.sluice.cli;
  exports dev.sluice.config;
  exports dev.sluice.dropwizard;
  exports dev.sluice.filter;
  exports dev.sluice.filter.throwable;
  exports dev.sluice.layout.json;
  exports dev.sluice.layout.markup;
  exports dev.sluice.layout.pattern;
  exports dev.sluice.layout.text;
  exports dev.sluice.micrometer;
  exports dev.sluice.slf4j;
  exports dev.sluice.spi;
  exports dev.sluice.test;

  // Options are private fields.
  opens dev.sluice.appender.console to
      com.fasterxml.jackson.databind,
      org.hibernate.validator;
  opens dev.sluice.appender.file to
      com.fasterxml.jackson.databind,
      org.hibernate.validator;
  opens dev.sluice.appender.file.converter to
      com.fasterxml.jackson.databind,
      org.hibernate.validator;
  opens dev.sluice.appender.file.policy to
      com.fasterxml.jackson.databind,
      org.hibernate.validator;
  opens dev.sluice.appender.remote to
      com.fasterxml.jackson.databind,
      org.hibernate.validator;
  opens dev.sluice.appender.remote.internal.database to
      com.fasterxml.jackson.databind,
      org.hibernate.validator;
  opens dev.sluice.appender.remote.internal.socket to
      com.fasterxml.jackson.databind,
      org.hibernate.validator;
  opens dev.sluice.appender.wrapper to
      com.fasterxml.jackson.databind,
      org.hibernate.validator;
  opens dev.sluice.config to
      com.fasterxml.jackson.databind,
      org.hibernate.validator;
  opens dev.sluice.config.internal.model to
      com.fasterxml.jackson.databind,
      org.hibernate.validator;
  opens dev.sluice.dropwizard.internal to
      com.fasterxml.jackson.databind,
      org.hibernate.validator;
  opens dev.sluice.filter to
      com.fasterxml.jackson.databind,
      org.hibernate.validator;
  opens dev.sluice.filter.throwable to
      com.fasterxml.jackson.databind,
      org.hibernate.validator;
  opens dev.sluice.layout.json to
      com.fasterxml.jackson.databind,
      org.hibernate.validator;
  opens dev.sluice.layout.markup to
      com.fasterxml.jackson.databind,
      org.hibernate.validator;
  opens dev.sluice.layout.pattern to
      com.fasterxml.jackson.databind,
      org.hibernate.validator;
  opens dev.sluice.layout.text to
      com.fasterxml.jackson.databind,
      org.hibernate.validator;
  opens dev.sluice.spring.internal to
      spring.beans,
      spring.context,
      spring.core;

  uses dev.sluice.spi.AppenderFactory;
  uses dev.sluice.spi.ConfigLoader;
  uses dev.sluice.spi.ContextProvider;
  uses dev.sluice.spi.FileConverterFactory;
  uses dev.sluice.spi.FilterFactory;
  uses dev.sluice.spi.LayoutFactory;
  uses dev.sluice.spi.Lookup;
  uses dev.sluice.spi.PatternConverterFactory;
  uses dev.sluice.spi.RollingPolicyFactory;
  uses dev.sluice.spi.ThrowableFilterFactory;

  provides com.fasterxml.jackson.databind.Module with
      dev.sluice.config.LoggingConfigModule;
  provides org.slf4j.spi.SLF4JServiceProvider with
      dev.sluice.slf4j.SluiceServiceProvider;
}
