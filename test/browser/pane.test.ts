// Build, insert, edit and predict, for each kind of model and on each host. Cells are compared with the functions, which other
// tests compare with R.
import { FOOD_MARKET, GUM_TRIALS, TREES, WARP_BREAKS } from "../../functions/help/datasets";
import reference from "../reference/examples.json";
import { check, click, eventually, whenSettled } from "../support/browser";
import { PANE_HOSTS } from "../support/pane-hosts";
import { usePaneSteps } from "../support/pane-steps";
import { call } from "../support/sheet";

describe.each(PANE_HOSTS)("in %s", (_, useHost) => {
  const host = useHost();
  let pane;
  const { field, press, show, sees, expectValue, tick, paste, write, reopen, predict, drawEveryChart } =
    usePaneSteps(host, (opened) => (pane = opened));

  test("a linear model", async () => {
    await paste(TREES, "linear");
    await tick("Response: Girth", "Response: Height", "Predictor: Volume");
    await pane.getByRole("cell", { name: "0.1846" }).waitFor();
    const formula = (right) => `cbind(Girth, Height) ~ ${right}`;
    await write(
      "Insert",
      `=MLM.FIT(Pasted!A1:C32, "${formula("Volume")}", "labels=plain")`,
      await call("MLM.FIT", TREES, formula("Volume")),
    );
    await host.expectCells("C2:C5", reference.trees[0].coefficients);

    await reopen("Girth, Height model");
    await field("Form of Volume").selectOption({ label: "Quadratic" });
    await click(pane.getByText("Weights and other options"));
    await field("Weights").selectOption("Volume");
    const report = await call("MLM.FIT", TREES, formula("poly(Volume, 2)"), "weights=Volume");
    await write(
      "Apply",
      `=MLM.FIT(Pasted!A1:C32, "${formula("poly(Volume, 2)")}", "weights=Volume, labels=plain")`,
      report,
    );
    await predict("Girth, Height model", report, TREES, 90);

    await drawEveryChart(5);
    await press("Insert below the model");
    await sees("The picture is at A");
    expect(await host.pictures()).toEqual(["Girth, Height model", 1]);
  });

  test("a vector GLM", async () => {
    await paste(WARP_BREAKS, "vglm");
    await tick("Response: breaks", "Predictor: wool", "Predictor: tension");
    expect(await pane.getByRole("radio").first().inputValue()).toBe("poissonff");
    await pane.getByRole("searchbox").fill("negative binomial");
    await check(pane.getByRole("radio", { name: /^negbinomial / }));
    const fit = async (button, formula, family) => {
      const report = await call("VGLM.FIT", WARP_BREAKS, formula, family);
      await write(button, `=VGLM.FIT(Pasted!A1:C55, "${formula}", "${family}", "labels=plain")`, report);
      return report;
    };
    await fit("Insert", "breaks ~ wool + tension", "negbinomial");

    await reopen("breaks model");
    await click(pane.getByText("Interactions, intercept and offset"));
    await press("Add the interaction");
    await field("Link of mu").selectOption("sqrtlink");
    await tick("size follows the predictors");
    await predict(
      "breaks model",
      await fit("Apply", "breaks ~ wool + tension + wool:tension", "negbinomial(lmu=sqrtlink, zero=NULL)"),
      WARP_BREAKS,
    );
    await drawEveryChart(5);

    await show("Analyse");
    await pane.getByRole("cell", { name: "wool × tension" }).waitFor();
    const analyses = await field("Analysis").evaluate((list) => [...list.options].map(({ value }) => value));
    expect(analyses).toHaveLength(13);
    // These refit the model many times, so they are tried on quicker ones.
    const refitting = ["MODEL.PROFILE", "MODEL.EXPLAIN", "MODEL.CHECK", "MODEL.VALIDATE"];
    for (const name of analyses.filter((each) => !refitting.includes(each))) {
      await field("Analysis").selectOption(name);
      if (name === "MODEL.TEST") await field("Hypothesis").fill("woolB:1 = 0");
      if (name === "MODEL.COMPARE") await field("Other model").selectOption("'Warp breaks'!E1#");
      if (name === "VGLM.RANK") await field("Families").fill("poissonff, geometric");
      // A ranking starts as values, which have no formula to show.
      if (name === "VGLM.RANK") await sees("As a formula, this would be worked out again");
      else await sees(`=${name}(`);
      await pane.getByRole("table").waitFor();
    }
    await press("Insert");
    await host.expectEntered("I1", "=MODEL.SIMULATE('breaks model'!A1#, A1:C55, , , \"labels=plain\")");
    // The profile of that model takes many seconds, and the example's is quick.
    await field("Model").selectOption("'Warp breaks'!E1#");
    await field("Analysis").selectOption("MODEL.PROFILE");
    await sees("=MODEL.PROFILE('Warp breaks'!E1#");
    await pane.getByRole("table").waitFor();

    await show("Build");
    await field("Formula").fill("tension ~ breaks");
    await check(pane.getByRole("radio", { name: /^propodds/ }));
    await sees("needs the order of the categories");
    await press("Move H down");
    await press("Move H down");
    await sees(`"propodds", "levels=c('L', 'M', 'H'), labels=plain")`);
    await sees("log-odds of tension ≥ M");
  });

  test("an equation system", async () => {
    await paste(FOOD_MARKET, "system");
    await field("Its label").fill("demand");
    await tick("Response: consump", "Predictor: price", "Predictor: income");
    await press("Add another");
    await tick("Response: consump", "Predictor: price", "Predictor: farmPrice", "Predictor: trend");
    await field("Method").selectOption("3SLS");
    await tick("income", "farmPrice", "trend");
    const equations = "demand: consump ~ price + income; eq2: consump ~ price + farmPrice + trend";
    const fit = async (button, options) => {
      const report = await call("SYSTEM.FIT", FOOD_MARKET, equations, "3SLS", options);
      await write(
        button,
        `=SYSTEM.FIT(Pasted!A1:E21, "${equations}", "3SLS", "${options}, labels=plain")`,
        report,
      );
      return report;
    };
    await fit("Insert", "inst=~ income + farmPrice + trend");

    await reopen("consump model");
    await field("Restrictions").pressSequentially("demand_income = eq2_trend");
    await predict(
      "consump model",
      await fit("Apply", "inst=~income + farmPrice + trend, restrict='demand_income = eq2_trend'"),
      FOOD_MARKET,
    );
    await drawEveryChart(5);
  });

  test("a meta-analysis", async () => {
    await paste(GUM_TRIALS, "meta");
    await tick("Outcome: PD", "Outcome: AL");
    await expectValue("Covariance of PD and AL", "cov_PD_AL");
    const fit = async (button, ...given) => {
      const report = await call("META.FIT", GUM_TRIALS, ...given);
      const texts = [...given.slice(0, 2), [...given.slice(2), "labels=plain"].join(", ")];
      await write(button, `=META.FIT(Pasted!A1:F6, "${texts.join('", "')}")`, report);
      return report;
    };
    await fit("Insert", "cbind(PD, AL) ~ 1", "var_PD, cov_PD_AL, var_AL");
    await drawEveryChart(5);

    await show("Build");
    await reopen("PD, AL model");
    await tick("Predictor: pubyear");
    await field("Covariance of PD and AL").selectOption("");
    await pane.getByLabel("Assumed correlation").pressSequentially("0.5");
    await predict(
      "PD, AL model",
      await fit("Apply", "cbind(PD, AL) ~ pubyear", "var_PD, var_AL", "Scor=0.5"),
      GUM_TRIALS,
    );
  });

  test("odd headers stay text, a long formula is joined, and filled cells are kept until a yes", async () => {
    const header = ["=1+1", "<img src=x>", `it's "${"long ".repeat(60)}"`];
    const rows = [header, ...TREES.slice(1)];
    await paste(rows, "linear");
    await host.rename("Bob's (2026)");
    await host.put("F3", "keep");
    await press("Use selection as Data");
    await tick(`Response: ${header[0]}`, `Predictor: ${header[1]}`, `Predictor: ${header[2]}`);
    await check(pane.getByRole("radio", { name: "At a cell" }));
    await field("Cell").fill("E1");
    await press("Insert");
    await sees("where F3 is not empty. Overwrite?");
    await press("Keep the cells");
    expect([await host.read("E1"), await host.read("F3")]).toEqual([[[null]], [["keep"]]]);
    await press("Insert");
    await press("Overwrite");
    const coefficients = (await call("MLM.FIT", TREES, "Girth ~ .")).slice(1, 4).map((row) => row[2]);
    await host.expectCells("G2:G4", coefficients);
    expect([await host.read("A1:C1"), await host.read("E3:F3")]).toEqual([[header], [header.slice(0, 2)]]);
    expect(await host.formula("E1")).toContain('" & "');

    await drawEveryChart(5);
    expect(await pane.locator("img").count()).toBe(0);
  });

  test("a fault is marked in the formula, a long preview can be cancelled, and values predict", async () => {
    await field("Formula").fill("Girth ~ Height + Volum");
    await eventually(async () => expect(await pane.locator("mark").textContent()).toBe("Volum"));
    expect(await pane.getByRole("button", { name: "Apply" }).isDisabled()).toBe(true);

    await whenSettled(field("Formula"));
    await host.stallWorkers();
    await field("Formula").fill("Girth + Height ~ Volume");
    await pane.getByRole("progressbar").waitFor();
    await pane.getByRole("button", { name: "Cancel" }).click();
    await press("Run again");
    await check(pane.getByRole("radio", { name: "On a new sheet" }));
    await tick("Write values, which will not update");
    await press("Insert");
    await host.expectEntered("A1", "Equation");
    await host.expectCells("C2:C5", reference.trees[0].coefficients);

    await show("Predict");
    await field("Model").selectOption("'Girth + Height model'!A21:B21");
    await field("Rows to predict").fill("Trees!E27:E30");
    await pane.page().keyboard.press("Enter");
    await check(pane.getByRole("radio", { name: "On a new sheet" }));
    await tick("Write values, which will not update");
    await press("Insert");
    await host.expectCells("A2:F4", reference.trees[0].interval);
  });
});
