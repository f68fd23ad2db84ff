import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

const inOfficeFolder = (name: string): string => join(homedir(), ".office-addin-dev-certs", name);

/** Office's certificate for localhost. The first use makes it and asks the system to trust it. */
export async function developmentCertificate(): Promise<{ cert: Buffer; key: Buffer }> {
  const { getHttpsServerOptions } = await import("office-addin-dev-certs");
  try {
    return await getHttpsServerOptions();
  } catch (error) {
    // Without an administrator's rights the certificate is made but not trusted. The user can import it by hand.
    if (!existsSync(inOfficeFolder("localhost.key"))) throw error;
    console.error(
      `${String(error).trim()}\nExcel will refuse the add-in until your system or browser trusts ${inOfficeFolder("ca.crt")}.`,
    );
    return {
      cert: readFileSync(inOfficeFolder("localhost.crt")),
      key: readFileSync(inOfficeFolder("localhost.key")),
    };
  }
}
