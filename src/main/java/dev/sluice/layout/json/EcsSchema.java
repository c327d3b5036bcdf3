package dev.sluice.layout.json;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Which names the Elastic Common Schema has as objects, and which as plain values. Elasticsearch
 * refuses a whole event that mixes up the two.
 */
final class EcsSchema {
  enum Kind {
    OBJECT,
    PLAIN,
    FREE
  }

  private static final Set<String> FIELD_SETS =
      words(
          """
          agent as client cloud code_signature container data_stream destination device dll dns ecs
          elf email error event faas file geo group hash host http interface labels log macho
          network observer orchestrator organization os package pe process registry related risk
          rule server service source span threat tls trace transaction url user user_agent vlan
          volume vulnerability x509
          """);

  /** The plain fields at the top level. */
  private static final Set<String> BASE_FIELDS = words("@timestamp message tags");

  private static final Set<String> METADATA =
      words(
          """
          _data_stream_timestamp _doc_count _feature _field_names _id _ignored _ignored_source
          _index _nested_path _primary_term _routing _seq_no _size _source _tier _tsid _type _version
          """);

  /** The objects inside others, by the last word of the outer name, as the schema reuses them. */
  private static final Map<String, Set<String>> INNER_OBJECTS =
      table(
          """
          agent: build
          as: organization
          attachments: file
          changes effective: group
          client server: as geo hash nat user x509
          cloud: account instance machine origin project service target
          container: cpu disk image labels memory network security_context
          destination source: as geo nat user
          device: model
          disk: read write
          dll: code_signature hash pe
          dns: answers question
          egress ingress inner: interface vlan
          elf: exports go_imports header imports sections segments
          email: attachments bcc cc from reply_to sender to
          enrichments: indicator matched
          entry_leader group_leader session_leader: group parent real_group real_user tty user
          entry_leader group_leader session_leader: saved_group saved_user supplemental_groups
          entry_leader: attested_groups attested_user entry_meta
          entry_meta: source
          faas: trigger
          file: code_signature elf hash macho pe x509
          host: boot cpu disk geo network os risk user
          http: request response
          image: hash
          indicator: as email file geo marking registry url x509
          io: bytes_skipped
          log: file origin syslog
          macho pe: go_imports imports sections
          network: egress ingress inner vlan
          observer: egress geo ingress os
          orchestrator: cluster resource
          origin: account file instance machine node project service
          parent process: code_signature elf group group_leader hash macho pe thread tty user
          parent process: real_group real_user saved_group saved_user supplemental_groups
          process: entry_leader entry_meta io parent previous session_leader
          parent: session_leader
          registry: data
          request response: body
          resource: parent
          service: node origin target
          syslog: facility severity structured_data
          target: account group instance machine node project service
          technique: subtechnique
          thread: capabilities
          threat: enrichments feed group indicator software tactic technique
          tls: client server
          tty: char_device
          user: changes effective group risk target
          user_agent: device os
          vulnerability: scanner score
          x509: issuer subject
          """);

  /** What is plain inside any object that does not have an object of that name. */
  private static final Set<String> INNER_FIELDS =
      words(
          """
          action address application architecture args availability_zone bytes category cipher
          city_name code command_line content country_iso_code country_name created dataset
          description direction directory domain duration email end environment ephemeral_id
          executable exit_code extension family fragment full full_name function group hash hostname
          hosts id ingested ip kernel kind level line logger mac md5 message method mime_type module
          name namespace number original outcome owner packets password path pid platform port
          priority protocol provider query reason reference referrer region registered_domain role
          roles runtime scheme sequence severity sha1 sha256 size stack_trace start state status_code
          subdomain subject tag timezone title transport type uptime url user username vendor version
          working_directory
          """);

  private EcsSchema() {}

  /** The kind of a dotted name. That of a name inside a plain or a free one is free. */
  static Kind kindOf(String name) {
    int dot = name.lastIndexOf('.');
    if (dot < 0) {
      return FIELD_SETS.contains(name)
          ? Kind.OBJECT
          : BASE_FIELDS.contains(name) ? Kind.PLAIN : Kind.FREE;
    }
    String outer = name.substring(0, dot);
    String last = name.substring(dot + 1);
    if (kindOf(outer) != Kind.OBJECT) {
      return Kind.FREE;
    }
    String outerLast = outer.substring(outer.lastIndexOf('.') + 1);
    return INNER_OBJECTS.getOrDefault(outerLast, Set.of()).contains(last)
        ? Kind.OBJECT
        : INNER_FIELDS.contains(last) ? Kind.PLAIN : Kind.FREE;
  }

  /** Whether Elasticsearch keeps the name for itself, so that no document may have it. */
  static boolean isMetadata(String name) {
    return METADATA.contains(name);
  }

  private static Set<String> words(String text) {
    return Set.of(text.strip().split("\\s+"));
  }

  private static Map<String, Set<String>> table(String text) {
    Map<String, Set<String>> table = new HashMap<>();
    for (String row : text.lines().toList()) {
      String[] sides = row.split(":", 2);
      for (String outer : words(sides[0])) {
        table.computeIfAbsent(outer, name -> new HashSet<>()).addAll(words(sides[1]));
      }
    }
    return table;
  }
}
