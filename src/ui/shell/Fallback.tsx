import { Component, type ReactNode } from 'react';

interface FallbackProps {
  /** As in "The viewport". */
  readonly part: string;
  readonly children: ReactNode;
}

/** Keeps a fault in one part, such as a browser without WebGL, from taking the project down with the page. */
export class Fallback extends Component<FallbackProps, { cause: string | null }> {
  override state = { cause: null };

  static getDerivedStateFromError(error: unknown): { cause: string } {
    return { cause: error instanceof Error ? error.message : String(error) };
  }

  override render(): ReactNode {
    if (this.state.cause === null) return this.props.children;
    return (
      <div className="fallback" role="alert">
        <p>
          {this.props.part} stopped working: {this.state.cause}
        </p>
        <button type="button" className="button plain" onClick={() => this.setState({ cause: null })}>
          Try again
        </button>
      </div>
    );
  }
}
