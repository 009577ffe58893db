import { useEffect, useState } from 'react';

/** An address for an image element, which lasts as long as the component shows this image. */
export function useImageUrl(image: Blob | undefined): string | undefined {
  const [made, setMade] = useState<{ image: Blob; url: string }>();
  useEffect(() => {
    if (!image) return;
    const url = URL.createObjectURL(image);
    setMade({ image, url });
    return () => URL.revokeObjectURL(url);
  }, [image]);
  return made?.image === image ? made?.url : undefined;
}
