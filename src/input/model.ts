import type Big from "big.js";
import type Fraction from "fraction.js";

/** A `number` means its shortest decimal. Text is a constant expression such as `"3/7"` or `"1e-9"`. */
export type RealScalar = number | bigint | Fraction | Big | string;

export type Scalar = RealScalar | { readonly re: RealScalar; readonly im: RealScalar };

/** What is read of an ml-matrix `Matrix` or view. */
export interface MatrixObject {
  readonly rows: number;
  readonly columns: number;
  get(row: number, column: number): Scalar;
}

/** An array of rows, or an ml-matrix `Matrix`. */
export type ConstantMatrix = readonly (readonly Scalar[] | Float64Array)[] | MatrixObject;

/** A list of coefficients, a scalar, or polynomial text such as `"s^2 + 1"`. */
export type Polynomial = readonly Scalar[] | Float64Array | Scalar;

/** The N and D of R = N ./ D: rows of polynomials, or one polynomial. */
export type PolynomialMatrix = readonly (readonly Polynomial[] | Float64Array)[] | MatrixObject | Polynomial;

/** Facts about the data that its values do not show. Each one replaces what the values suggest. */
export interface Precision {
  /** Whether the coefficients carry rounding error. */
  readonly rounded?: boolean;
  /** The most significant digits with which a non-integer decimal was written. */
  readonly digits?: number;
}

/** One name for each input, output or state. An empty name stands for one that has none. */
export interface SignalNames {
  readonly inputNames?: readonly string[];
  readonly outputNames?: readonly string[];
  readonly stateNames?: readonly string[];
}

/** What a model may say about itself. */
export interface Labels extends Precision, SignalNames {
  /** The name under which a script or a file holds it. */
  readonly name?: string;
  /** The sample time of a sampled model: positive, or −1 if the rate is not given. */
  readonly dt?: number;
  /** What the reader left aside although it might have belonged to the model. */
  readonly notes?: readonly string[];
  /** Polynomials with ascending coefficients. Their roots are the poles of parts that connections have cancelled. */
  readonly cancelled?: readonly (readonly Scalar[])[];
}

/** Entries as expressions in one variable, or as scalars. */
export interface ExpressionModel extends Labels {
  readonly R: ConstantMatrix;
}

/** R = N ./ D, where `N[i][j][k]` multiplies λ^k. No D means ones. */
export interface AscendingModel extends Labels {
  readonly N: PolynomialMatrix;
  readonly D?: PolynomialMatrix | null;
}

/** R = num ./ den with the highest power first. `den` may be one common polynomial. */
export interface DescendingModel extends Labels {
  readonly num: PolynomialMatrix;
  readonly den: PolynomialMatrix;
}

/** R = C(λE − A)⁻¹B + D. No E means the identity; no D, or the scalar 0, means zeros. */
export interface SystemModel extends Labels {
  readonly A: ConstantMatrix;
  readonly B: ConstantMatrix;
  readonly C: ConstantMatrix;
  readonly D?: ConstantMatrix | Scalar | null;
  readonly E?: ConstantMatrix | null;
}

/** R = M − λN. */
export interface PencilModel extends Labels {
  readonly M: ConstantMatrix;
  readonly N: ConstantMatrix;
  readonly form?: "eigenproblem";
}

/** R = numerator·denominator⁻¹ on the right, or denominator⁻¹·numerator on the left, with ascending coefficients. */
export interface FractionModel extends Labels {
  readonly side: "right" | "left";
  readonly numerator: PolynomialMatrix;
  readonly denominator: PolynomialMatrix;
}

/** P0 + λ·P1 + λ²·P2 + … */
export interface PolynomialModel extends Labels {
  readonly coefficients: readonly (ConstantMatrix | Scalar)[];
}

/** M·q'' + C·q' + K·q = B·u and y = Cp·q + Cv·q' + D·u. What is left out is zero, or has no inputs or outputs. */
export interface StructureModel extends Labels, Partial<Record<"damping" | "B" | "Cp" | "Cv", ConstantMatrix | null>> {
  readonly mass: ConstantMatrix;
  readonly stiffness: ConstantMatrix;
  readonly D?: ConstantMatrix | Scalar | null;
}

/** E·x' = A·x, with at most one of B and C. The form "eigenproblem" says that it need not be a system in time. */
export interface DynamicsModel extends Labels, Partial<Record<"B" | "C" | "E", ConstantMatrix | null>> {
  readonly A: ConstantMatrix;
  readonly form?: "eigenproblem";
}

/** What reading gives. The forms that are no whole system are left out, so that code which narrows it still compiles. */
export type ObjectModel =
  FractionModel | ExpressionModel | AscendingModel | DescendingModel | SystemModel | PencilModel;

/** A caller's labels may hold anything, such as `dt: null`: a value that means nothing here is ignored. */
type FreelyLabelled<M> = M extends unknown ? Omit<M, FreeLabel> & { readonly [Key in FreeLabel]?: unknown } : never;
type FreeLabel = Exclude<keyof Labels, keyof Precision>;

/** A rational matrix: text such as `"[1/(s+1), 2; 0, s]"`, or one of the object shapes. */
export type Model = string | FreelyLabelled<ObjectModel | PolynomialModel | StructureModel | DynamicsModel>;
