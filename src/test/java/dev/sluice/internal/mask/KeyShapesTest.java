package dev.sluice.internal.mask;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KeyShapesTest extends MaskFixture {
  private static final String KEYS = "[{keys: [password, authorization, cookie, token]}]";

  @Test
  void bareValues() {
    assertHidden(
        KEYS,
        """
        password=«a» and more
        password = «a», and more
        password: «a»; more
        password => «a» more
        password -> «a» more
        password->«a» more
        password := «a» more
        password=«p@ss,w;o&r)d'"]}» more
        password=«a\\nb%20c+d» more
        password=«[C@1b6d3586», user=ann
        password=«Optional[a b]» more
        password=«Secret(value=a b)» more
        (password=«a») more
        said "password=«a»" more
        password=, user=ann
        bad token: «password:» «a» more
        bad token: «password="a b"» more
        run --password «a» --verbose
        password: «a b», user: ann
        password=«<a b>» more
        password=«Secret [a=1, b=2]» more
        [run, --password, «a»]
        Server=db;Password=«a b»;User=ann
        the password is wrong, passwords=3, password_age=4
        C:\\token=«a» more
        """);
  }

  @Test
  void quotedValues() {
    assertHidden(
        KEYS,
        """
        {"password":"«a\\"b, c»","user":"ann"}
        {"password":"«a\\\\»","user":"ann"}
        {"password" :↵ "«a↵b»"} more
        {"password":«12.5»,"user":"ann"}
        { "password": «null» }
        {'password': b'«a b»', 'user': 'ann'}
        {:password=>"«a b»", :user=>"ann"}
        User{password='«it's»', id=1}
        password='«a'' b»' more
        password=`«a b»` more
        headers["Authorization"] = "«a b»"; more
        ALTER USER ann PASSWORD '«a b»' VALID
        setPassword("«a b»") failed
        ["run","--password","«a b»","--host","b"]
        ['--db-password', '«a»']
        [('Authorization', '«Bearer a»'), ('Host', 'b')]
        password = "«"\"a " b"\"»" more
        password：“«a b»” more
        {"name":"password","value":"«a b»"}
        {"url":"/in?password=","user":"ann"}
        {"body":"{\\"password\\":\\"«a\\\\\\" b»\\"}","status":200}
        {"body":"{\\u0022password\\u0022:\\u0022«a b»\\u0022}"}
        {"url":"/in?password\\u003d«a»\\u0026user\\u003dann"}
        <a>{&quot;password&quot;:&quot;«a b»&quot;}</a>
        """);
  }

  @Test
  void structuresAndTheTextOfObjects() {
    assertHidden(
        KEYS,
        """
        {"password":«["a]", {"b": [1]}]»,"user":"ann"}
        {"password":«{"old":"a}","new":"b"}»} more
        User[name=ann, password=«a b, c», id=1] more
        User(password=«a] b») more
        {password=«a 'b' c», id=1}
        {Authorization=«[Bearer a]», Host=[b]}
        [Authorization:"«Bearer a»", "«b»", Host:"b"]
        [user=ann password=«a» id=1] more
        [password=«a» user=ann] more
        """);
  }

  @Test
  void headers() {
    assertHidden(
        KEYS,
        """
        Authorization: «Anything a» more
        authorization=«a1b2» user=ann
        token=«Bearer a» more
        {Authorization=«Basic YQ==», Host=b}
        {"m":"Authorization: «Basic YQ==»","user":"ann"}
        -H 'Authorization: «Basic YWI=»' more
        Authorization: «Digest username="a, b", nc=1, response="c"» more
        Authorization: «AWS4-HMAC-SHA256 Credential=a/b, SignedHeaders=host;date, Signature=c» more
        Authorization: «Token token="a b"» more
        Authorization: «key=a, signature=b» more
        Authorization: «ApiKey id=a key=b» more
        Authorization: «Digest realm = "", response = "a"» user=ann
        Cookie: «a=1, b=2» more
        Cookie: «a=1; flag; b="c d"» more
        {Cookie=«a=1; b=2», Host=c}
        GET /↵Authorization: «a b c»↵Host: d
        {"m":"GET /\\r\\nAuthorization: «Bearer a»\\r\\nHost: b"}
        db:↵  password: «|↵    a↵    b»↵  user: ann
        password:↵«- a↵- b»↵user: ann
        user=ann↵password=«a b»↵id=1
        """);
  }

  @Test
  void queries() {
    assertHidden(
        KEYS,
        """
        /in?password=«a%26b,c=d»&flag more
        /in?password=&user=ann
        /in?user%5Bpassword%5D=«a»&id=1
        /in?next=%2Fa%3Fpassword%3D«a%2526b»%26id%3D1&user=ann
        /in?q=%7B%22password%22%3A+%22«a+b»%22%7D&user=ann
        <a href="/in?password=«a»&amp;user=ann">
        """);
  }

  @Test
  void xml() {
    assertHidden(
        KEYS,
        """
        <password>«a b»</password><user>ann</user>
        <w:Password Type="«text»">«a»</w:Password> more
        <password>«<![CDATA[a</password>]]>»</password> more
        <password>«<password>a</password>b»</password> more
        <password value="«a»"/> more
        <user password="«a&quot; b»" id="1"/>
        <property name="db.password" value="«a b»"/>
        <entry key="password">«a b»</entry> more
        &lt;password&gt;«a b»&lt;/password&gt; more
        "<password>«a»<\\/password>" more
        <a>password=«a»</a> more
        <name>password</name> <value>«a b»</value> more
        <input name="password" type="text" value="«a b»"/>
        usage: login <password> [options]
        """);
  }

  @Test
  void whatIsNeverClosedIsHiddenToItsEnd() {
    assertHidden(
        KEYS,
        """
        {"password":"«a b»
        {"password":«["a", "b»
        User[password=«a b»
        <password>«a b»
        {"body":"{\\"password\\":\\"«a b»","status":200}
        password="«a b»...[cut by maxEventSize]
        """);
  }

  /** A scan that was quadratic in any of these would take hours. */
  @Test
  void hostileTextsAreScannedInOnePass() {
    List<String> texts =
        Stream.of(
                "token=",
                "token=[",
                "token=\"",
                "token: ",
                "<token>",
                "<token '",
                "<token ",
                "token",
                "\\",
                "_",
                "%25",
                "&amp;",
                "{token=a ",
                ",token=a b",
                "cookie=a;",
                "authorization=a b=c,",
                "\ntoken: a",
                "token=<a></",
                "token=<a ",
                "token=Ab [a=",
                "token:\"a\", ",
                "token=\"\"\"",
                "token</a><value>",
                "token\">",
                "4111 ",
                "a@",
                "a.",
                "%40",
                "eyJ",
                "eyJ.",
                "@://a:b",
                "%3A//a:b%40")
            .map(unit -> unit.repeat(300_000 / unit.length()))
            .toList();
    assertThat(
            masked(
                "[{keys: [token, cookie, authorization]}, cards, emails, jwt, urlCredentials]",
                texts))
        .noneMatch(text -> text.contains("withheld"));
  }
}
