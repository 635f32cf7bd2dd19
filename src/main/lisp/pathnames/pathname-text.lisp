;;; -*- Mode: Lisp; Package: FS; Base: 10; Requires: loop string-streams mapping list-tables -*-
;;; Taking file names apart. The string functions ignore case and font, which would confuse
;;; one name with another, so this works on lists of character codes.

(si:public)

(defconst *quoted* #o4000000 "Added to the code of a character that has lost any special meaning.")
(defconst *placeholder* #o27 "The double arrow, which stands for a missing component.")

(defun text-codes (text &optional quoters)
  (if (null quoters)
      (listarray (string text) (string-length text))
    (loop with codes = (text-codes text)
          while codes
          collect (let ((code (pop codes)))
                    (if (and codes (memq code quoters)) (+ *quoted* (pop codes)) code)))))

(defun codes-text (codes)
  (let ((text (make-array (length codes) ':type (if (loop for code in codes always (< (\ code *quoted*) 256))
                                                    'art-string
                                                  'art-unicode-string))))
    (loop for code in codes and index from 0 do (aset (\ code *quoted*) text index))
    text))

(defun join-text (&rest texts)
  (format nil "~{~@[~A~]~}" texts))

(defmacro minding-case (&body body)
  "Makes EQUAL tell the cases of letters apart, as Unix does."
  `(let ((alphabetic-case-affects-string-comparison t)) ,@body))

(defun same-text-p (a b)
  (minding-case (equal a b)))

(defun quoted-text (text quoter special-p)
  (codes-text (loop for code in (text-codes text)
                    nconc (if (funcall special-p code) (list quoter code) (list code)))))

(defun upper-case-code (code)
  (if (<= #/a code #/z) (- code (- #/a #/A)) code))

(defun lower-case-code (code)
  (if (<= #/A code #/Z) (+ code (- #/a #/A)) code))

(defun upper-case-text (text)
  (codes-text (mapcar #'upper-case-code (text-codes text))))

(defun lower-case-text (text)
  (codes-text (mapcar #'lower-case-code (text-codes text))))

(defun split-codes (codes separator)
  "A list of the parts between separators, empty ones included."
  (let ((parts (list nil)))
    (dolist (code (reverse codes) parts)
      (if (= code separator) (push nil parts) (push code (car parts))))))

(defun split-at-last (codes separator)
  "The codes before the last separator and those after it, or all of them and nil if either part would be empty."
  (let ((place (find-position-in-list separator (reverse codes))))
    (if (and place (< 0 place (1- (length codes))))
        (values (firstn (- (length codes) place 1) codes) (nthcdr (- (length codes) place) codes))
      (values codes nil))))

(defun scan-tokens (codes terminators)
  "A list of (terminator . codes) for the words of a name. A blank or the end has the terminator nil."
  (let ((tokens nil) (token nil))
    (dolist (code (append codes '(#\space)) (nreverse tokens))
      (cond ((not (or (memq code terminators) (memq code '(#\space #\tab)))) (push code token))
            (token (push (cons (car (memq code terminators)) (nreverse token)) tokens)
                   (setq token nil))))))

(defun tokens-ending-with (terminator tokens)
  (loop for token in tokens
        when (eq (car token) terminator) collect (cdr token)))

(defun token-component (codes)
  (cond ((or (null codes) (equal codes (list *placeholder*))) nil)
        ((equal codes '(#/*)) ':wild)
        (t (codes-text codes))))

(defun token-number (codes)
  "The positive fixnum that would be printed as these codes, or nil."
  (let ((number (and codes (neq (car codes) #/0)
                     (loop with value = 0
                           for code in codes
                           unless (<= #/0 code #/9) return nil
                           do (setq value (+ (* value 10) (- code #/0)))
                           finally (return value)))))
    (and (typep number ':fixnum) number)))

(defun token-version (codes)
  "A version as ITS and logical hosts write it, or nil."
  (or (cdr (assoc codes '(((#/>) . :newest) ((#/<) . :oldest) ((#/*) . :wild))))
      (token-number codes)))

(defun version-token (version)
  (if (fixp version) (format nil "~D" version) (cdr (assq version '((:newest . ">") (:oldest . "<") (:wild . "*"))))))

(defun component-text (component &optional quoter special-p)
  "Nil for a component that does not appear."
  (cond ((eq component ':wild) "*")
        ((not (stringp component)) nil)
        (quoter (quoted-text component quoter special-p))
        (t component)))

(defun component-list (component)
  "The levels of a component, whether or not it is structured."
  (cond ((listp component) component)
        ((component-text component) (list component))))

(defun wild-match-p (pattern codes)
  "A star in the pattern matches any codes. After a mismatch only the latest star need take more."
  (do ((after-star nil) (resume nil))
      (nil)
    (cond ((eq (car pattern) #/*) (setq pattern (cdr pattern) after-star (list pattern) resume codes))
          ((null codes) (return (null pattern)))
          ((eq (car pattern) (car codes)) (pop pattern) (pop codes))
          (after-star (setq pattern (car after-star) resume (cdr resume) codes resume))
          (t (return nil)))))

(defun component-matches-p (pattern component)
  "A missing pattern matches anything."
  (cond ((memq pattern '(nil :wild)) t)
        ((stringp pattern) (and (stringp component) (wild-match-p (text-codes pattern) (text-codes component))))
        ((listp pattern) (and (= (length pattern) (length (component-list component)))
                              (loop for level in pattern
                                    for other in (component-list component)
                                    always (component-matches-p level other))))
        (t (eq pattern component))))

(defun split-version (file-name)
  "The codes of a Unix file's name without any last part that is a number, and that number."
  (multiple-value-bind (stem suffix) (split-at-last (text-codes file-name) #/.)
    (if (token-number suffix) (values stem (token-number suffix)) (values (text-codes file-name) nil))))

(defun split-file-name (file-name)
  "A list of the name, type and version in name.type.11."
  (multiple-value-bind (stem version) (split-version file-name)
    (multiple-value-bind (name type) (split-at-last stem #/.)
      (list (and name (if (equal name '(#/*)) ':wild (codes-text name)))
            (cond ((equal type '(#/*)) ':wild) (type (codes-text type)) (version ':unspecific))
            version))))
