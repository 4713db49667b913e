// What the browser and pages/runtime send each other. docs/transport.md explains the exchange.

/** Dash properties by name. */
type Props = Record<string, unknown>;

/** A value in which each large piece is replaced by `{ piece: name }`. */
type Packed<Value> = { readonly unpacksTo?: Value };

/** An element, in the form that Dash gives its `html` components. */
interface HtmlNode {
  type: string;
  props: { children?: HtmlContent; style?: Record<string, string>; [attribute: string]: unknown };
}
type HtmlContent = HtmlNode | string | number | null | undefined | HtmlContent[];

/** A part is either properties for Dash to set, or the content of its element. */
type PackedPart = { props: Packed<Props> & { figure?: unknown } } | { html: Packed<HtmlContent> };

interface Edit {
  control: string;
  value: unknown;
  /** Edits with the same gesture, such as the moves of one drag, are one step of Back. */
  gesture?: number;
}

/** When the edits of a control are sent. See pages/runtime/edit.py. */
type Timing = "at-once" | "typed" | "continuous";

/** A stretch of the line in metres. Without ends, it is the whole line. */
interface Zoom {
  subject?: string;
  from_m?: number;
  to_m?: number;
  /** The time of the zoom, which makes each one differ from the last. */
  at?: number;
}

/** What to draw, and how. */
interface View {
  parts: string[];
  /** Whether the late parts may leave out what is slow. */
  draft: boolean;
  theme: string;
  zoom: Zoom | null;
  query: Record<string, string>;
}

interface ScreenRequest extends View {
  study: string | null;
  /** The names of the pieces that the browser has. */
  held: string[];
}

interface StudyRequest extends ScreenRequest {
  edits: Edit[];
  /** The study that was open, if a link on the screen led to this one. */
  left: string | null;
}

interface ScreenReply {
  parts: Record<string, PackedPart | undefined>;
  /** Those of the parts that have more to show. */
  drafts: string[];
  pieces: Record<string, unknown>;
  problem: string;
}

/** A button under a message, which makes an edit. */
interface FollowUp {
  label: string;
  control: string;
  value: unknown;
}

interface StudyReply extends ScreenReply {
  study: string;
  /** False if the address names no study, and the example is shown instead. */
  found: boolean;
  /** What the controls show, by element id. */
  properties: Packed<Record<string, Props>>;
  /** The errors of those controls that show their own. */
  field_errors: Record<string, string | undefined>;
  message: string;
  follow_up: FollowUp | null;
  /** The path of a screen that the user should see next. */
  next_path: string | null;
  is_another_study: boolean;
  is_save: boolean;
  is_named: boolean;
}
