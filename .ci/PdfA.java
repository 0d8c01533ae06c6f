import java.io.FileInputStream;
import org.verapdf.gf.foundry.VeraGreenfieldFoundryProvider;
import org.verapdf.pdfa.Foundries;
import org.verapdf.pdfa.flavours.PDFAFlavour;
import org.verapdf.pdfa.results.TestAssertion;

/** Checks each PDF that is named against PDF/A-2b with veraPDF, and exits with 1 if any fails. */
public class PdfA {
    public static void main(String[] files) throws Exception {
        VeraGreenfieldFoundryProvider.initialise();
        var foundry = Foundries.defaultInstance();
        int status = 0;
        for (String file : files) {
            try (var parser = foundry.createParser(new FileInputStream(file), PDFAFlavour.PDFA_2_B)) {
                var result = foundry.createValidator(PDFAFlavour.PDFA_2_B, false).validate(parser);
                for (TestAssertion failed : result.getTestAssertions()) {
                    System.out.println(file + ": " + failed.getMessage());
                }
                status |= result.isCompliant() ? 0 : 1;
            }
        }
        System.exit(status);
    }
}
