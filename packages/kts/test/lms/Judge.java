// Reads lines of "KEY,MESSAGE,SIGNATURE" in hex, and prints Bouncy Castle's verdict on each.
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.HexFormat;
import org.bouncycastle.pqc.crypto.lms.HSSPublicKeyParameters;
import org.bouncycastle.pqc.crypto.lms.HSSSigner;

public class Judge {
  public static void main(String[] arguments) throws Exception {
    HexFormat hex = HexFormat.of();
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      String[] fields = line.split(",");
      HSSSigner verifier = new HSSSigner();
      verifier.init(false, HSSPublicKeyParameters.getInstance(hex.parseHex(fields[0])));
      System.out.println(verifier.verifySignature(hex.parseHex(fields[1]), hex.parseHex(fields[2])));
    }
  }
}
