/**
 * A number with its exact gradient and Hessian in a few variables. It allocates, so it serves changes of
 * coordinates and never a row loop.
 */
export class Jet {
  readonly value: number;
  readonly first: number[];
  /** Row-major. */
  readonly second: number[];

  constructor(value: number, first: number[], second: number[]) {
    this.value = value;
    this.first = first;
    this.second = second;
  }

  static variables(values: readonly number[]): Jet[] {
    const flat = values.flatMap(() => values.map(() => 0));
    return values.map(
      (value, i) =>
        new Jet(
          value,
          values.map((_, j) => (i === j ? 1 : 0)),
          flat,
        ),
    );
  }

  /** f(this), given f, f′ and f″ at this value. */
  through(value: number, slope: number, curvature: number): Jet {
    const { first } = this;
    const size = first.length;
    return new Jet(
      value,
      first.map((d) => slope * d),
      this.second.map((d, at) => slope * d + curvature * first[Math.floor(at / size)] * first[at % size]),
    );
  }

  plus(other: Jet | number): Jet {
    if (typeof other === 'number') return new Jet(this.value + other, this.first, this.second);
    return new Jet(
      this.value + other.value,
      this.first.map((d, i) => d + other.first[i]),
      this.second.map((d, at) => d + other.second[at]),
    );
  }

  minus(other: Jet): Jet {
    return this.plus(other.times(-1));
  }

  times(other: Jet | number): Jet {
    if (typeof other === 'number') return this.through(this.value * other, other, 0);
    const size = this.first.length;
    return new Jet(
      this.value * other.value,
      this.first.map((d, i) => d * other.value + this.value * other.first[i]),
      this.second.map((d, at) => {
        const i = Math.floor(at / size);
        const j = at % size;
        const mixed = this.first[i] * other.first[j] + this.first[j] * other.first[i];
        return d * other.value + this.value * other.second[at] + mixed;
      }),
    );
  }

  /** A constant in the same variables. */
  constant(value: number): Jet {
    return new Jet(
      value,
      this.first.map(() => 0),
      this.second.map(() => 0),
    );
  }

  exp(): Jet {
    const value = Math.exp(this.value);
    return this.through(value, value, value);
  }

  log(): Jet {
    return this.through(Math.log(this.value), 1 / this.value, -1 / this.value ** 2);
  }

  reciprocal(): Jet {
    const value = 1 / this.value;
    return this.through(value, -(value ** 2), 2 * value ** 3);
  }
}
