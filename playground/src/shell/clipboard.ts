/** Returns whether the text was copied. WebKit allows that only during the click, so the text may come later. */
export async function copy(text: Promise<string>): Promise<boolean> {
  try {
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": text })]);
    return true;
  } catch {
    return false;
  }
}
