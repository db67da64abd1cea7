import javassist.ClassPool;
import javassist.CtClass;

/**
 * MapReduce's master and shuffle listen on every interface, and no setting stops them. This writes
 * copies of the classes that open their sockets, bound to loopback, into the folder it is given.
 */
public class Loopback {
  public static void main(String[] args) throws Exception {
    String socket = "new java.net.InetSocketAddress(\"127.0.0.1\", %s.getPort())";
    patch(args[0], "org.apache.hadoop.ipc.Server", "bind", "$2 = " + socket.formatted("$2"));
    patch(args[0], "org.apache.hadoop.http.HttpServer2", "bindListener",
        "$1.setHost(\"127.0.0.1\")");
    patch(args[0], "org.jboss.netty.bootstrap.ServerBootstrap", "bind",
        "$1 = " + socket.formatted("((java.net.InetSocketAddress) $1)"));
  }

  private static void patch(String folder, String name, String method, String first)
      throws Exception {
    CtClass type = ClassPool.getDefault().get(name);
    var overloads = type.getDeclaredMethods(method);
    if (overloads.length == 0) throw new NoSuchMethodException(name + "." + method);
    for (var overload : overloads) {
      if (overload.getParameterTypes().length > 0) overload.insertBefore(first + ";");
    }
    type.writeFile(folder);
  }
}
