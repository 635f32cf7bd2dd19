;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: errors -*-
;;; Maclisp's test of a number's sign (section 7.1).

(si:public signp)

(defun signp-holds (object when-negative when-zero when-positive)
  (and (realp object)
       (cond ((minusp object) when-negative)
             ((zerop object) when-zero)
             (t when-positive))))

(defmacro signp (test form)
  "True if a form's value is a number that compares with zero as the test says: L, LE, E, N, GE or G."
  (let ((answers (and (symbolp test)
                      (assq (keyword-named test)
                            '((:l t nil nil) (:le t t nil) (:e nil t nil)
                              (:n t nil t) (:ge nil t t) (:g nil nil t))))))
    (unless answers
      (ferror ':invalid-form "~S is not one of SIGNP's tests: L, LE, E, N, GE and G" test))
    `(signp-holds ,form ,@(cdr answers))))
